package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.acquire.Optimum;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.ModelPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.space.Edges;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Schema;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** Reports the best run, and the optimum that the model predicts. */
public final class BestDesign {
  public static final List<Option<?>> OPTIONS =
      Options.join(
          List.of(Common.MINIMISE, Common.MAXIMISE, Common.GOAL, Common.WHERE), Common.POSTERIOR);

  private BestDesign() {}

  /** A row for each design, and the same in words. */
  public record Result(Table table, List<String> text, List<Picture> pictures) {}

  /** The design's name, its inputs, every response, and the sd of the one that is optimised. */
  public static List<Heading> headings(Schema schema, Settings settings) {
    if (schema.responses(Acquire.responses(settings)).size() > 1) {
      throw new BadInputException(
          "Name the response to minimise or to maximise: one of "
              + String.join(", ", schema.responses())
              + ".");
    }
    List<Heading> headings =
        new ArrayList<>(List.of(new Heading(Heading.unique("design", schema.all()), false)));
    headings.addAll(schema.headings());
    headings.add(new Heading(Heading.unique("sd", schema.all()), true));
    return headings;
  }

  public static Result run(Surrogate given, Settings settings, Work work) {
    List<Heading> headings = headings(Schema.of(given), settings);
    Surrogate model = given.where(Common.rules(settings));
    InputSpace space = model.space();
    Emulator objective = model.named(Acquire.responses(settings)).get(0);
    boolean maximise = Common.maximise(settings);
    Optimum optimum = Optimum.of(Common.predictor(objective, settings), maximise, work);
    List<List<?>> rows = new ArrayList<>();
    List<String> text = new ArrayList<>();
    double[][] runs = model.runs().inputs();
    int[] allowed =
        IntStream.range(0, runs[0].length)
            .filter(run -> Edges.admit(space, Columns.point(runs, run)))
            .toArray();
    int best = objective.runs().select(allowed).best(maximise);
    if (best < 0) {
      work.progress().warn("No successful run obeys the rules, so there is no best run.");
    } else {
      double[] point = Columns.point(runs, allowed[best]);
      rows.add(
          row(
              model,
              "best run",
              point,
              response -> response.runs().responses()[allowed[best]],
              Double.NaN));
      text.add(
          "The best run has "
              + objective.response()
              + " = "
              + Numbers.brief(objective.runs().responses()[allowed[best]])
              + " at "
              + space.describe(point)
              + ".");
    }
    double[][] there = Columns.transpose(new double[][] {optimum.point()}, space.size());
    rows.add(
        row(
            model,
            "predicted optimum",
            optimum.point(),
            response ->
                response.fitted()
                    ? Common.predictor(response, settings).at(there, false, work.quiet()).mean()[0]
                    : Double.NaN,
            optimum.sd()));
    text.add(
        "The predicted optimum has "
            + objective.response()
            + " = "
            + Numbers.brief(optimum.mean())
            + " (sd "
            + Numbers.brief(optimum.sd())
            + ") at "
            + space.describe(optimum.point())
            + ".");
    Edges.remark(space, optimum.point()).ifPresent(text::add);
    return new Result(
        Table.ofRows(headings, rows),
        text,
        List.of(
            new ModelPictures(objective, Common.work(settings, Progress.SILENT)).through(optimum)));
  }

  private static List<?> row(
      Surrogate model, String name, double[] point, ToDoubleFunction<Emulator> value, double sd) {
    return Stream.<Stream<?>>of(
            Stream.of(name),
            model.space().cells(point),
            model.emulators().stream().map(value::applyAsDouble),
            Stream.of(sd))
        .flatMap(cells -> cells)
        .toList();
  }
}
