package org.dgpnodes.goal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Risk;
import org.dgpnodes.analyse.robust.BuiltDesign;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;

/**
 * How the parts of one design turn out.
 *
 * @param limits those that a good part meets
 * @param failures how many parts break one, if there are any limits
 * @param scatter a sample of each response and of each limited formula, by name
 */
public record Parts(
    List<Requirement> limits,
    Optional<BuiltDesign.Failures> failures,
    Map<String, double[]> scatter) {
  static Parts of(Posterior posterior, BuiltDesign design, List<Requirement> limits, Work work) {
    double[][] points =
        design
            .parts()
            .sample(RiskAssessment.SMALL_SAMPLE, Seeds.stream(posterior.seed(), "scatter"));
    return new Parts(
        limits,
        limits.isEmpty() ? Optional.empty() : Optional.of(design.failures(limits)),
        scatter(posterior, points, limits, work));
  }

  public Optional<Risk> risk() {
    return failures.map(BuiltDesign.Failures::risk);
  }

  /** One plausible run at each of some points. */
  static Map<String, double[]> scatter(
      Posterior posterior, double[][] points, List<Requirement> limits, Work work) {
    Surrogate model = posterior.model();
    Values values = posterior.ofRunsAt(points, work.quiet()).sample(posterior.seed());
    Map<String, double[]> scatter = new LinkedHashMap<>();
    Stream.concat(
            model.outline().vocabulary().numbers().stream().filter(model::predicts),
            limits.stream().filter(Requirement::ranged).map(Requirement::quantity))
        .forEach(
            each ->
                scatter.computeIfAbsent(
                    each.name(),
                    name -> Arrays.stream(values.of(each)).filter(Double::isFinite).toArray()));
    return scatter;
  }
}
