package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.acquire.Optimum;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.ModelPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Schema;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** Reports the best run, and the optimum that the model predicts. */
public final class BestDesign {
  public static final List<Option<?>> OPTIONS =
      Options.join(List.of(Common.GOAL), Common.POSTERIOR);

  private BestDesign() {}

  /** Two rows, and the same in words. */
  public record Result(Table table, List<String> text, List<Picture> pictures) {}

  public static List<Heading> headings(Schema schema) {
    List<Heading> headings =
        new ArrayList<>(List.of(new Heading(Heading.unique("design", schema.all()), false)));
    headings.addAll(Heading.numbers(schema.all()));
    headings.add(new Heading(Heading.unique("sd", schema.all()), true));
    return headings;
  }

  public static Result run(Emulator model, Settings settings, Work work) {
    boolean maximise = Common.maximise(settings);
    Optimum predicted = Optimum.of(Common.predictor(model, settings), maximise, work);
    int run = model.runs().best(maximise);
    Map<String, Optimum> designs = new LinkedHashMap<>();
    designs.put(
        "best run",
        new Optimum(
            Columns.point(model.runs().inputs(), run), model.runs().responses()[run], Double.NaN));
    designs.put("predicted optimum", predicted);
    List<List<?>> rows = new ArrayList<>();
    List<String> text = new ArrayList<>();
    designs.forEach(
        (name, design) -> {
          rows.add(
              Stream.concat(
                      Stream.of(name),
                      Arrays.stream(
                              Columns.join(
                                  design.point(), new double[] {design.mean(), design.sd()}))
                          .boxed())
                  .toList());
          text.add(
              "The "
                  + name
                  + " has "
                  + model.response()
                  + " = "
                  + Numbers.brief(design.mean())
                  + (Double.isNaN(design.sd()) ? "" : " (sd " + Numbers.brief(design.sd()) + ")")
                  + " at "
                  + IntStream.range(0, design.point().length)
                      .mapToObj(
                          j ->
                              model.space().names().get(j)
                                  + " = "
                                  + Numbers.brief(design.point()[j]))
                      .collect(Collectors.joining(", "))
                  + ".");
        });
    return new Result(
        Table.ofRows(headings(Schema.of(model)), rows),
        text,
        List.of(
            new ModelPictures(model, Common.work(settings, Progress.SILENT)).through(predicted)));
  }
}
