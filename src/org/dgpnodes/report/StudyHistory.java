package org.dgpnodes.report;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.dgpnodes.acquire.BestRuns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Version;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.data.Provenance;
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
 * @param simulator what made the runs, or empty if that is not known
 * @param numbers those of the model's runs in their study, or none if it counts them as the model
 *     does
 */
public record StudyHistory(
    Table progress,
    String stopped,
    Table reasons,
    boolean tested,
    String simulator,
    List<Integer> numbers) {
  private static final Table NO_REASONS = Table.of(List.of());
  private static final int MOST_LISTED = 20;

  public static final String WIRED = "the nodes of a KNIME workflow";

  public static final StudyHistory NONE = madeBy("");

  /** That of a model of which only the simulator is known. */
  public static StudyHistory madeBy(String simulator) {
    return new StudyHistory(Round.table(List.of()), "", NO_REASONS, false, simulator, List.of());
  }

  /** That of a loop which does not know why its runs failed. */
  public static StudyHistory of(Table progress, String stopped, boolean tested) {
    return new StudyHistory(progress, stopped, NO_REASONS, tested, WIRED, List.of());
  }

  /** The number by which the user knows each of the model's runs. */
  List<Integer> numbers(Surrogate model) {
    int runs = model.runs().size();
    return numbers.size() == runs ? numbers : IntStream.rangeClosed(1, runs).boxed().toList();
  }

  /** What made the runs and the report, and how long that took. */
  String origin(Surrogate model, long reportSeed) {
    double[] seconds =
        model.provenance().stream()
            .mapToDouble(Provenance::cost)
            .filter(Double::isFinite)
            .toArray();
    String seed =
        model.history().stream()
            .filter(event -> event.kind().equals("fit"))
            .flatMap(event -> Stream.ofNullable(event.facts().get("seed")))
            .reduce((earlier, later) -> later)
            .orElse(Long.toString(reportSeed));
    return "Simulator: "
        + (simulator.isEmpty() ? "not recorded with these runs" : simulator)
        + "\nWritten on "
        + LocalDate.now(ZoneId.systemDefault())
        + " by version "
        + Version.CURRENT
        + ", with the seed "
        + seed
        + ". "
        + (seconds.length == 0
            ? "The runs were not timed."
            : "The simulator took "
                + Numbers.duration(StatUtils.sum(seconds))
                + " for "
                + Numbers.count(seconds.length, "run")
                + ".")
        + (looped()
            ? " The whole study took "
                + Numbers.duration(progress.numbers("seconds")[progress.rows() - 1])
                + "."
            : "");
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
    double[] errors = progress.numbers("rmse");
    // It is relative, since the verdict's error also looks between the runs, and so differs.
    return ResultPictures.byRound(
        "How the error fell",
        (tested ? "On the test runs" : "At the runs, each predicted from the others")
            + (model.several() ? ", for the worst response." : "."),
        "% of the first round's error",
        List.of(
            new ResultPictures.Curve(
                "",
                progress.numbers("runs"),
                MathArrays.scale(
                    100 / Arrays.stream(errors).filter(error -> error > 0).findFirst().orElse(1),
                    errors))));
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
    List<Integer> known = numbers(model);
    for (Emulator response : model.emulators()) {
      Observations runs = response.runs();
      Arrays.stream(runs.with(Observations.Status.FAILED))
          .forEach(
              run ->
                  byRun.putIfAbsent(
                      known.get(run), "no value of " + response.response() + " is recorded"));
      Arrays.stream(runs.with(Observations.Status.ERROR_CODE))
          .forEach(
              run ->
                  byRun.put(
                      known.get(run),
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
                + " also predicts where runs would fail, as the explorer shows."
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
