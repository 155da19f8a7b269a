package org.dgpnodes.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.analyse.robust.BuiltDesign;
import org.dgpnodes.analyse.robust.Tightening;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.space.Scatter;
import org.dgpnodes.surrogate.PartLimits;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/**
 * The best design whose parts scatter, or the front of such designs. No run is listed, since one
 * part says nothing of the others.
 *
 * @param parts how the parts of a single design scatter, and how many of them fail
 * @param tightenings what would be left of those failures, from the least
 */
public record RobustDesigns(
    Surrogate model,
    Question.BestDesigns question,
    List<BuiltDesign> designs,
    Prediction predicted,
    Optional<Parts> parts,
    List<Tightening> tightenings,
    List<String> text,
    List<Listed> listed)
    implements Optima {

  static RobustDesigns of(
      Posterior posterior, Question.BestDesigns question, int digits, Work work) {
    Surrogate model = posterior.model();
    Requirements.check(question, model, work);
    List<BuiltDesign> designs =
        new RobustSearch(posterior, question, digits, work.part(0, 0.9)).best();
    double[][] points =
        Columns.transpose(
            designs.stream().map(BuiltDesign::point).toArray(double[][]::new),
            model.space().size());
    Posterior thinned = posterior.thinned(BestDesignsGoal.POOLED_DRAWS);
    List<Requirement> limits = PartLimits.of(model.outline()).all();
    Optional<Parts> parts =
        designs.size() > 1
            ? Optional.empty()
            : Optional.of(Parts.of(thinned, designs.get(0), limits, work));
    List<Tightening> tightenings =
        parts
            .flatMap(Parts::risk)
            .filter(risk -> risk.probability() > Tightening.WORTHWHILE && risk.probability() < 1)
            .map(risk -> Tightening.of(thinned, points, limits, risk.probability(), work.quiet()))
            .orElse(List.of());
    RobustWords words = new RobustWords(model, question, designs, digits > 0, work.progress());
    List<String> text = new ArrayList<>(words.aboutDesigns());
    words.warnOfExtrapolation();
    parts.ifPresent(each -> text.addAll(words.aboutParts(each, tightenings)));
    text.addAll(words.assumptions());
    return new RobustDesigns(
        model,
        question,
        designs,
        posterior.at(points, work.quiet()),
        parts,
        tightenings,
        List.copyOf(text),
        designs.stream()
            .map(
                each ->
                    new Listed(
                        DesignTable.name(
                            question, RobustSearch.acceptable(designs.get(0), question)),
                        -1,
                        shown(model.space(), each, digits > 0)))
            .toList());
  }

  /** A statistic moves with every digit of a design, so it is shown with one more than usual. */
  static double[] shown(InputSpace space, BuiltDesign design, boolean rounded) {
    return rounded ? design.point() : space.rounded(design.point(), 1);
  }

  /**
   * The chosen values of the optimum, if the model seeks one under scatter and the inputs state no
   * design of their own. Otherwise there are none.
   */
  public static Map<Integer, Double> optimumFor(
      JointDistribution inputs, Posterior posterior, Work work) {
    Surrogate model = posterior.model();
    JointDistribution stated = inputs.choosing(Map.of());
    int[] open =
        IntStream.range(0, model.space().size())
            .filter(
                j ->
                    stated.stated().get(j).scatter().role() != Scatter.Role.NOISE
                        && Double.isNaN(stated.chosen(j)))
            .toArray();
    if (open.length == 0
        || !model.seeksRobustDesign()
        || model.question().objectives().size() > 1
        || Goal.of(model).within(model).isEmpty()) {
      return Map.of();
    }
    double[] best =
        new RobustSearch(posterior, model.question(), 0, work.quiet()).best().get(0).point();
    work.progress()
        .note(
            "This is for the design that the model's own question finds best. The setting 'at'"
                + " gives another.");
    return Arrays.stream(open).boxed().collect(Collectors.toMap(j -> j, j -> best[j]));
  }

  public boolean acceptable() {
    return RobustSearch.acceptable(designs.get(0), question);
  }

  @Override
  public Table table() {
    List<Quantity> quantities = DesignTable.listed(model.outline().vocabulary(), question);
    return Table.ofRows(
        DesignTable.headings(model.outline().vocabulary(), question),
        designs.stream()
            .map(
                design ->
                    DesignTable.row(
                        DesignTable.name(question, acceptable()),
                        model.space(),
                        design.point(),
                        figures(design, quantities)))
            .toList());
  }

  private DoubleStream figures(BuiltDesign design, List<Quantity> listed) {
    return Stream.of(
            listed.stream().mapToDouble(design::value),
            question.objectives().stream().mapToDouble(each -> design.sd(each.quantity())),
            question.requirements().stream().mapToDouble(design::confidence),
            listed.stream()
                .filter(Quantity::isStatistic)
                .flatMapToDouble(
                    each ->
                        DoubleStream.of(
                            design.percentile(each, 2.5), design.percentile(each, 97.5))))
        .flatMapToDouble(each -> each);
  }
}
