package org.dgpnodes.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.robust.BuiltDesign;
import org.dgpnodes.analyse.robust.Tightening;
import org.dgpnodes.goal.Parts;
import org.dgpnodes.goal.RobustDesigns;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Quantity;

/** Pictures of designs whose parts scatter. */
final class RobustPictures {
  private RobustPictures() {}

  static List<Picture> of(RobustDesigns answer) {
    List<Picture> pictures = new ArrayList<>();
    if (answer.designs().size() > 1) {
      pictures.add(front(answer));
    }
    answer.parts().ifPresent(parts -> pictures.add(spread(parts)));
    if (answer.tightenings().size() > 1) {
      answer
          .parts()
          .flatMap(Parts::risk)
          .ifPresent(risk -> pictures.add(tightening(answer.tightenings(), risk.probability())));
    }
    return pictures;
  }

  private static Picture spread(Parts parts) {
    String caption =
        "How each response differs among the parts that are made to this design"
            + (parts.limits().isEmpty() ? "." : ". A part beyond a limit fails.");
    return DistributionPictures.responses(parts.scatter(), parts.limits(), caption)
        .titled("Spread of the parts", caption);
  }

  private static Picture tightening(List<Tightening> all, double now) {
    double[] places = IntStream.range(0, all.size()).asDoubleStream().toArray();
    return Picture.of(
        "What is worth tightening",
        "The share of the parts that would still fail if one input scattered half as much. The"
            + " farther left, the more that gains.",
        () ->
            List.of(
                new Chart("", "parts that fail (%)", "")
                    .line(
                        "as it is",
                        new double[] {100 * now, 100 * now},
                        new double[] {-0.5, all.size() - 0.5},
                        Palette.GREY)
                    .points(
                        "halved",
                        all.stream().mapToDouble(each -> 100 * each.failing()).toArray(),
                        places,
                        Chart.Marker.DOT,
                        Palette.BLUE)
                    .namedY(all.stream().map(Tightening::input).toList())));
  }

  private static Picture front(RobustDesigns answer) {
    List<Quantity> objectives =
        answer.question().objectives().stream().map(Objective::quantity).toList();
    return Picture.of(
        "Trade-off",
        "The front that the model predicts. Each bar is the model's 95% interval, and not the"
            + " scatter of the parts.",
        () ->
            IntStream.range(0, objectives.size())
                .boxed()
                .flatMap(
                    a ->
                        objectives.stream()
                            .skip(a + 1L)
                            .map(up -> panel(answer.designs(), objectives.get(a), up)))
                .toList());
  }

  private static Chart panel(List<BuiltDesign> designs, Quantity across, Quantity up) {
    Band band =
        new Band(
            each(designs, design -> design.value(up)),
            each(designs, design -> design.percentile(up, 2.5)),
            each(designs, design -> design.percentile(up, 97.5)));
    return new Chart("", across.name(), up.name())
        .intervals(
            "predicted front",
            each(designs, design -> design.value(across)),
            band,
            false,
            Chart.Marker.DOT,
            Palette.VERMILION)
        .marking(PointList.ofDesigns(0, designs.size()));
  }

  private static double[] each(List<BuiltDesign> designs, ToDoubleFunction<BuiltDesign> figure) {
    return designs.stream().mapToDouble(figure).toArray();
  }
}
