package org.dgpnodes.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Surrogate;

/** Reads and writes a model file named in a setting. */
public final class ModelStore {
  public static final Option<String> FILE =
      Options.text(
          Editor.Kind.FILE,
          "file",
          "Model file",
          "A .dgp file, as the command line uses too. A relative path counts from the workflow's"
              + " folder.",
          "data/model.dgp");
  public static final Option<Boolean> OVERWRITE =
      Options.flag(
          "overwrite",
          "Overwrite",
          "Replace the file if it exists. The old one stays whole until the new one is complete.",
          false);
  public static final List<Option<?>> READ_OPTIONS = List.of(FILE);
  public static final List<Option<?>> WRITE_OPTIONS = List.of(FILE, OVERWRITE);

  private ModelStore() {}

  public static Surrogate read(Settings settings) {
    return ModelFile.load(file(settings));
  }

  public static void checkWrite(Settings settings) {
    if (Files.exists(file(settings)) && !settings.get(OVERWRITE)) {
      throw new BadInputException(
          "The file " + file(settings) + " exists. Choose another, or allow it to be overwritten.");
    }
  }

  public static void write(Surrogate model, Settings settings) {
    checkWrite(settings);
    ModelFile.save(model, file(settings));
  }

  private static Path file(Settings settings) {
    if (settings.get(FILE).isEmpty()) {
      throw new BadInputException("Choose a model file.");
    }
    return settings.resolve(settings.get(FILE));
  }
}
