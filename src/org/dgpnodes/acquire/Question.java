package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Observations;
import org.dgpnodes.space.Edges;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;

/**
 * What the runs are for: the whole surface, a limit, a risk, or the best designs under
 * requirements.
 *
 * @param responses the names of the responses that matter
 * @param level for a limit, in the response's units
 * @param objectives what makes a design the best
 * @param requirements what a design must meet, and what fails if a risk comes true
 */
public record Question(
    List<String> responses,
    double level,
    List<Objective> objectives,
    List<Requirement> requirements) {

  /** How to predict these responses everywhere, or where they cross a level. */
  public static Question surface(List<String> responses, double level) {
    return new Question(responses, level, List.of(), List.of());
  }

  /** Which designs are best or, without objectives, how likely a requirement is to be broken. */
  public static Question of(List<Objective> objectives, List<Requirement> requirements) {
    return new Question(
        Stream.concat(
                objectives.stream().map(Objective::response),
                requirements.stream().map(Requirement::response))
            .distinct()
            .toList(),
        Double.NaN,
        objectives,
        requirements);
  }

  /**
   * The part that the model can address yet. A required response that has never varied has no
   * model, and is left out as long as it meets its requirement.
   */
  public Question within(Surrogate model) {
    if (objectives.isEmpty() && requirements.isEmpty()) {
      List<String> fitted =
          responses.stream().filter(name -> model.emulator(name).fitted()).toList();
      return fitted.isEmpty() ? this : surface(fitted, level);
    }
    List<Requirement> open =
        requirements.stream()
            .filter(each -> !alwaysMet(each, model.emulator(each.response())))
            .toList();
    return objectives.isEmpty() && open.isEmpty() ? this : of(objectives, open);
  }

  /** Whether every response that matters has been fitted. */
  public boolean answerableBy(Surrogate model) {
    return responses.stream().allMatch(name -> model.emulator(name).fitted());
  }

  private static boolean alwaysMet(Requirement requirement, Emulator response) {
    return !response.runs().varies()
        && response.runs().range().getCount() > 0
        && requirement.holds(response.runs().range().getMax());
  }

  /**
   * The runs that keep to the bounds and rules, meet every requirement, and have every objective.
   */
  public int[] feasibleRuns(Surrogate model) {
    Dataset runs = model.runs();
    return IntStream.range(0, runs.size())
        .filter(
            run ->
                responses.stream()
                    .allMatch(
                        name -> runs.of(name).statuses().get(run) == Observations.Status.OBSERVED))
        .filter(
            run ->
                requirements.stream()
                    .allMatch(each -> each.holds(runs.of(each.response()).responses()[run])))
        .filter(run -> Edges.admit(model.space(), Columns.point(runs.inputs(), run)))
        .toArray();
  }

  /** The feasible runs that no other beats in every objective, in the order of the first. */
  public int[] bestRuns(Surrogate model) {
    int[] feasible = feasibleRuns(model);
    return Arrays.stream(Pareto.front(costs(model, feasible))).map(i -> feasible[i]).toArray();
  }

  /** The costs of some runs, by objective. */
  double[][] costs(Surrogate model, int[] runs) {
    return costs(name -> Columns.select(model.emulator(name).runs().responses(), runs));
  }

  /** The costs by objective, from each response's values. */
  double[][] costs(Function<String, double[]> values) {
    return objectives.stream()
        .map(each -> Arrays.stream(values.apply(each.response())).map(each::cost).toArray())
        .toArray(double[][]::new);
  }
}
