package org.dgpnodes.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.acquire.BestRuns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.study.Round;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;
import org.dgpnodes.table.Table;

/**
 * How a model's runs came about, as far as that is known, for its report.
 *
 * @param progress a row for each round, or none if there was no loop
 * @param stopped why the loop ended
 * @param reasons why runs failed, in the columns run and reason
 * @param tested whether the rounds' errors are those on test runs
 */
public record StudyHistory(Table progress, String stopped, Table reasons, boolean tested) {
  private static final Table NO_REASONS = Table.of(List.of());
  private static final int MOST_LISTED = 20;

  public static final StudyHistory NONE =
      new StudyHistory(Round.table(List.of()), "", NO_REASONS, false);

  /** That of a loop which does not know why its runs failed. */
  public static StudyHistory of(Table progress, String stopped, boolean tested) {
    return new StudyHistory(progress, stopped, NO_REASONS, tested);
  }

  boolean looped() {
    return progress.rows() > 0;
  }

  List<Block> runs(Surrogate model, Question question, Work work) {
    if (model.runs().size() == 0) {
      return List.of();
    }
    int initial = looped() ? (int) progress.numbers("runs")[0] : model.runs().size();
    Picture places = new ModelPictures(model.first(), work).runs(initial);
    if (!looped()) {
      return List.of(
          Block.Figure.of(
              places.titled("The runs", "The model knows least where they leave gaps.")));
    }
    return List.of(
        new Block.Text(
            Block.Tone.PLAIN,
            "The study began with "
                + Numbers.count(initial, "run")
                + ", and chose "
                + (model.runs().size() - initial)
                + " more in "
                + Numbers.count(progress.rows() - 1L, "round")
                + ". "
                + stopped),
        Block.Figure.of(places.titled("The runs", places.caption())),
        Block.Figure.of(
            question.objectives().size() == 1
                    && !model.seeksRobustDesign()
                    && new BestRuns(model, question).feasible().length > 0
                ? bestSoFar(model, question)
                : errors(model)));
  }

  private Picture errors(Surrogate model) {
    return ResultPictures.byRound(
        "Error by round",
        (tested ? "On the test runs" : "By leave-one-out")
            + (model.several()
                ? ", for the worst response, as a share of its standard deviation."
                : "."),
        "RMSE",
        List.of(new ResultPictures.Curve("", progress.numbers("runs"), progress.numbers("rmse"))));
  }

  private static Picture bestSoFar(Surrogate model, Question question) {
    Objective objective = question.objectives().get(0);
    double[] values = Values.ofRuns(model).of(objective.quantity());
    int[] feasible = new BestRuns(model, question).feasible();
    int[] counts = IntStream.rangeClosed(feasible[0] + 1, values.length).toArray();
    double[] best =
        Arrays.stream(counts)
            .mapToDouble(
                count ->
                    Arrays.stream(feasible)
                        .filter(run -> run < count)
                        .mapToDouble(run -> objective.cost(values[run]))
                        .min()
                        .orElseThrow())
            .map(objective::cost)
            .toArray();
    return ResultPictures.byRound(
        "The best run so far",
        question.requirements().isEmpty()
            ? "How the search went."
            : "Among the runs that meet the requirements.",
        objective.name(),
        List.of(
            new ResultPictures.Curve("", Arrays.stream(counts).asDoubleStream().toArray(), best)));
  }

  /** The runs that lack a response, grouped by their reason, the commonest first. */
  List<Block> failures(Surrogate model) {
    Map<Integer, String> byRun = new HashMap<>();
    for (Emulator response : model.emulators()) {
      Observations runs = response.runs();
      Arrays.stream(runs.with(Observations.Status.FAILED))
          .forEach(
              run ->
                  byRun.putIfAbsent(
                      run + 1, "no value of " + response.response() + " is recorded"));
      Arrays.stream(runs.with(Observations.Status.ERROR_CODE))
          .forEach(
              run ->
                  byRun.put(
                      run + 1,
                      response.response()
                          + " is "
                          + Numbers.exact(runs.responses()[run])
                          + ", which looks like an error code"));
    }
    // A study numbers its runs as runs.csv does, which may hold runs that the model leaves out.
    if (reasons.rows() > 0) {
      byRun.values().removeIf(reason -> reason.startsWith("no value of "));
      for (int row = 0; row < reasons.rows(); row++) {
        byRun.put((int) reasons.numbers("run")[row], reasons.column("reason").text(row));
      }
    }
    if (byRun.isEmpty()) {
      return List.of();
    }
    Map<String, List<Integer>> byReason = new LinkedHashMap<>();
    byRun.keySet().stream()
        .sorted()
        .forEach(
            run ->
                byReason
                    .computeIfAbsent(byRun.getOrDefault(run, ""), key -> new ArrayList<>())
                    .add(run));
    return List.of(
        new Block.Text(
            Block.Tone.PLAIN,
            Numbers.count(byRun.size(), "run")
                + " lacked a response. The model has learnt nothing from the missing values, and it"
                + " also predicts where runs would fail."
                + (byReason.size() > MOST_LISTED
                    ? " These are the " + MOST_LISTED + " commonest reasons."
                    : "")),
        new Block.Grid(
            List.of("Reason", "How many", "Runs"),
            byReason.entrySet().stream()
                .sorted(Comparator.comparingInt(each -> -each.getValue().size()))
                .limit(MOST_LISTED)
                .map(
                    each ->
                        List.of(
                            each.getKey(),
                            Integer.toString(each.getValue().size()),
                            listed(each.getValue())))
                .toList()));
  }

  private static String listed(List<Integer> runs) {
    return runs.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
        + (runs.size() > MOST_LISTED ? " and more" : "");
  }
}
