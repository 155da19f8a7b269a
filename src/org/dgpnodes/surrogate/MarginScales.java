package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.Specification.Part;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Measure;

/**
 * Scales for a margin, such as 1 − stress / strength. That is flat on its safe side, and falls by
 * decades on the other, so it is smooth in the logarithm of its distance from a ceiling: the
 * two-parameter transform of Box and Cox (1964).
 *
 * <p>The model can then never pass that ceiling, although the simulator might. So such a scale is
 * open only while the question asks nothing of the response but a limit, which some runs meet.
 */
final class MarginScales {
  /** The origin is sought beyond the safest run, by these multiples of its lead over the median. */
  private static final double[] GAPS = {1 / 64.0, 1 / 16.0, 1 / 4.0, 1, 4};

  private static final int FEWEST_SAFE_RUNS = 3;

  private MarginScales() {}

  /** The scales that a specification leaves open for some runs. */
  static List<Scale> candidates(Specification spec, Observations runs) {
    int side = side(spec);
    double[] values = runs.successful().responses();
    if (side == 0 || !runs.varies()) {
      return List.of();
    }
    double safest = side > 0 ? StatUtils.min(values) : StatUtils.max(values);
    double lead = safest - StatUtils.percentile(values, 50);
    return Arrays.stream(GAPS)
        .mapToObj(gap -> new Scale(side, safest + gap * lead))
        .filter(scale -> scale.gap(runs.range()) > 0)
        .toList();
  }

  /** The scale for further runs. Its origin moves on if one of them has come close to it. */
  static Scale following(Scale scale, Observations before, Observations now) {
    double gap = scale.gap(before.range());
    double left = scale.gap(now.range());
    return left > gap / 4
        ? scale
        : new Scale(scale.side(), scale.origin() + scale.side() * (left - gap));
  }

  static int side(Specification spec) {
    return spec.leavesOpen(Part.FLOOR) ? 1 : spec.leavesOpen(Part.CEILING) ? -1 : 0;
  }

  static Specification opening(Specification spec, int side) {
    Specification closed = spec.settling(Part.FLOOR).settling(Part.CEILING);
    return side == 0 ? closed : closed.opening(side > 0 ? Part.FLOOR : Part.CEILING);
  }

  /**
   * The side of an origin on which a model's question lets a response lie, or 0. Only a design
   * under scatter opens one, and any other question about the same limits keeps it.
   */
  static int side(Surrogate model, Emulator response) {
    String name = response.response();
    Question question = model.question();
    if (!response.spec().leavesOpen(Part.ORIGIN)
        || !(model.seeksRobustDesign() || side(response.spec()) != 0)) {
      return 0;
    }
    List<Requirement> limits =
        PartLimits.of(model.outline()).all().stream()
            .filter(each -> each.quantity().responses().contains(name))
            .toList();
    if (!question.responses().contains(name)) {
      return side(response.spec());
    }
    if (limits.size() != 1
        || !limits.get(0).quantity().isResponse()
        || needsValues(question, name)) {
      return 0;
    }
    Requirement limit = limits.get(0);
    boolean oneSided = DoubleStream.of(limit.lower(), limit.upper()).anyMatch(Double::isInfinite);
    boolean met = Values.ofRuns(model).meeting(limits).cardinality() >= FEWEST_SAFE_RUNS;
    return !oneSided || !met ? 0 : Double.isInfinite(limit.upper()) ? -1 : 1;
  }

  private static boolean needsValues(Question question, String name) {
    return question.objectives().stream()
            .map(each -> each.quantity().formula())
            .anyMatch(
                formula ->
                    formula.namesOutsideStatistics().contains(name)
                        || formula.statistics().stream().anyMatch(each -> isOfValues(each, name)))
        || question.statistics().stream()
            .anyMatch(
                each ->
                    each.names().contains(name)
                        && (each.measure() == Measure.MEAN || each.measure() == Measure.SD));
  }

  private static boolean isOfValues(Expression.Statistic statistic, String name) {
    return statistic.measure() != Measure.CHANCE && statistic.names().contains(name);
  }
}
