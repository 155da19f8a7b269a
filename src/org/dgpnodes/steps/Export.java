package org.dgpnodes.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Words;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Schema;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.store.OnnxExport;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Surrogate;

/** Writes a model as ONNX, so that other programs can predict from it. */
public final class Export {
  public static final Option<String> FILE =
      Options.text(
          Editor.Kind.FILE,
          "file",
          "ONNX file",
          "The .onnx file to write. A relative path counts from the workflow's folder.",
          "data/model.onnx");

  public static final List<Option<?>> OPTIONS =
      List.of(Common.RESPONSES, QuestionOptions.DEFINE, Common.SEED, Common.THREADS);

  /** The options of the node, which has its file among them. */
  public static final List<Option<?>> NODE_OPTIONS =
      Options.join(List.of(FILE, ModelStore.OVERWRITE), OPTIONS);

  private Export() {}

  /** Fails unless the settings name a file that may be written. */
  public static void checkWrite(Settings settings) {
    if (settings.get(FILE).isEmpty()) {
      throw new BadInputException("Choose an ONNX file.");
    }
    Path file = settings.resolve(settings.get(FILE));
    if (Files.exists(file) && !settings.get(ModelStore.OVERWRITE)) {
      throw new BadInputException(
          "The file " + file + " exists. Choose another, or allow it to be overwritten.");
    }
  }

  /** Writes the file that the settings name. */
  public static void run(Surrogate model, Settings settings, Work work) {
    checkWrite(settings);
    onnx(model, settings.resolve(settings.get(FILE)), settings, work);
  }

  /**
   * The file's columns: those that the settings name, or else the fitted responses, the defined
   * ones, and the objectives that are neither, and that have a value at a point. A formula with a
   * feature of a curve is left out, and it is an error to name one.
   */
  public static List<Quantity> columns(Outline given, Settings settings) {
    List<Quantity> wanted = wanted(given, settings);
    if (!settings.get(Common.RESPONSES).isBlank()
        && wanted.stream().anyMatch(Quantity::hasFeature)) {
      throw new BadInputException(
          cannotHold(wanted) + " Name the curve itself in the setting 'response'.");
    }
    return wanted.stream().filter(each -> !each.hasFeature()).toList();
  }

  private static String cannotHold(List<Quantity> wanted) {
    return "An ONNX file holds whole curves but not their features, so it cannot have "
        + Words.and(
            wanted.stream().filter(Quantity::hasFeature).map(each -> "'" + each.name() + "'"))
        + ".";
  }

  private static List<Quantity> wanted(Outline given, Settings settings) {
    Outline model = QuestionOptions.defined(given, settings);
    List<Quantity> all = new ArrayList<>(model.vocabulary().named(""));
    for (Objective objective : model.question().objectives()) {
      if (!objective.quantity().isStatistic()
          && all.stream().noneMatch(objective.quantity()::sameAs)) {
        all.add(objective.quantity());
      }
    }
    List<String> names = all.stream().map(Quantity::name).toList();
    return new Schema(List.of(), names)
        .responses(settings.get(Common.RESPONSES)).stream()
            .map(name -> all.get(names.indexOf(name)))
            .toList();
  }

  public static void onnx(Surrogate model, Path file, Settings settings, Work work) {
    AtomicFiles.checkWritable(file);
    List<Quantity> columns = columns(model.outline(), settings);
    List<Quantity> wanted = wanted(model.outline(), settings);
    if (columns.size() < wanted.size()) {
      work.progress().warn(cannotHold(wanted) + " The rest is exported.");
    }
    model.predictable(columns, work.progress());
    OnnxExport.write(Posterior.of(model, Common.sampling(settings)), columns, file, work);
    // The file's user will see no verdict, so the one who hands it on is warned.
    List<Emulator> used = Quantity.responses(columns).stream().map(model::emulator).toList();
    Verdicts.told(Verdicts.of(used, null, work.quiet()), work.progress());
  }
}
