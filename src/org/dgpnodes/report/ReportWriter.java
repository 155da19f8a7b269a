package org.dgpnodes.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Assessment;
import org.dgpnodes.analyse.CoarseRuns;
import org.dgpnodes.analyse.CurveAssessment;
import org.dgpnodes.analyse.CurveSensitivity;
import org.dgpnodes.analyse.Sensitivity;
import org.dgpnodes.analyse.TestRuns;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Words;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Observations;
import org.dgpnodes.goal.Answer;
import org.dgpnodes.goal.Conclusion;
import org.dgpnodes.goal.Goal;
import org.dgpnodes.goal.Optima;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.PartLimits;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Makes the one report: the answer, the verdict, the explorer, the evidence and the details. */
public final class ReportWriter {

  /**
   * Every response gets its verdict, but only this many get pictures and a place in the explorer.
   */
  private static final int MOST_SHOWN = 8;

  /** These put a Sobol index within a few hundredths, which is all that a bar can show. */
  private static final int SOBOL_DRAWS = 8;

  private static final int SOBOL_SAMPLES = 256;

  /** An input with at least this share of a response's variance is named in the answer. */
  private static final double NOTABLE = 0.1;

  private final Posterior posterior;
  private final Surrogate model;
  private final Sampling sampling;
  private final Question question;
  private final Work work;
  private final List<Emulator> shown;
  private final List<Sensitivity> sensitivities;

  /** By response, the test runs that are not among the model's own. */
  private final Map<String, Observations> tests = new LinkedHashMap<>();

  private final Map<String, List<Curve>> measured;

  /**
   * Reports on the question that the model holds. The responses in {@code first} are shown before
   * any other.
   */
  public ReportWriter(Posterior posterior, @Nullable Table test, List<String> first, Work work) {
    this.work = work;
    this.posterior = posterior;
    measured = Map.of();
    model = posterior.model();
    sampling = posterior.sampling();
    question = model.question();
    List<Emulator> fitted = model.emulators().stream().filter(Emulator::fitted).toList();
    shown =
        fitted.stream()
            .sorted(
                Comparator.comparing((Emulator each) -> !first.contains(each.response()))
                    .thenComparing(each -> !question.responses().contains(each.response())))
            .limit(MOST_SHOWN)
            .toList();
    sensitivities =
        shown.stream()
            .map(
                each ->
                    Sensitivity.of(
                        Posterior.of(model, Sampling.of(0)).thinned(SOBOL_DRAWS),
                        Quantity.of(each.response()),
                        SOBOL_SAMPLES,
                        work.quiet()))
            .toList();
    if (test != null && !fitted.isEmpty()) {
      Dataset runs = TestRuns.read(test, model.space(), fitted, Progress.SILENT);
      fitted.forEach(
          each -> tests.put(each.response(), each.unseen(runs.of(each.response()).successful())));
      tests.values().removeIf(unseen -> unseen.size() == 0);
    }
  }

  private ReportWriter(ReportWriter other, Map<String, List<Curve>> measured) {
    posterior = other.posterior;
    model = other.model;
    sampling = other.sampling;
    question = other.question;
    work = other.work;
    shown = other.shown;
    sensitivities = other.sensitivities;
    tests.putAll(other.tests);
    this.measured = Map.copyOf(measured);
  }

  /** A writer that lays these measurements, by response, over the explorer's curves. */
  public ReportWriter withMeasured(Map<String, List<Curve>> measured) {
    return new ReportWriter(this, measured);
  }

  /**
   * Puts the report together.
   *
   * @param warnings those that came up while the answer was sought
   */
  public Report report(Answer answer, List<String> warnings, StudyHistory history) {
    ReportVerdicts verdicts = ReportVerdicts.of(model, tests, work);
    List<String> doubts =
        Stream.concat(verdicts.warnings().stream(), CoarseRuns.inWrongOrder(model).stream())
            .filter(text -> !warnings.contains(text))
            .toList();
    doubts.forEach(work.progress()::warn);
    PointList points = new PointList(model, history.numbers(model));
    Optional<DesignGrid> designs = Optional.empty();
    if (answer instanceof Optima optima) {
      designs = Optional.of(new DesignGrid(model, optima, history.numbers(model)));
      points.add(optima, designs.get());
    }
    ReportAnswer words = new ReportAnswer(model, question, answer, designs);
    List<Block> opening = new ArrayList<>(words.asked());
    opening.add(
        new Block.Judgement(Conclusion.of(posterior, answer, verdicts.verdicts(), warnings, work)));
    opening.addAll(
        answer instanceof Answer.None
            ? List.of(new Block.Text(Block.Tone.LEAD, aboutSurface()))
            : words.answered());
    Stream.concat(warnings.stream(), doubts.stream())
        .filter(text -> !answer.text().contains(text))
        .forEach(text -> opening.add(new Block.Text(Block.Tone.WARNING, text)));
    designs.ifPresent(grid -> opening.addAll(grid.blocks()));
    List<Block> evidence = accuracy(points);
    Block cards = new Block.Verdicts(verdicts.cards());
    if (answer instanceof Answer.None) {
      opening.add(cards);
    } else {
      evidence.addAll(
          0,
          List.of(
              new Block.Text(
                  Block.Tone.PLAIN,
                  "These verdicts are on the whole region. An answer needs only part of that, so it"
                      + " can be firm where they are rough."),
              cards));
    }
    opening.addAll(remarks(answer));
    opening.add(points.block());
    return new Report(
        (history.looped() ? "Study of " : "Model of ") + named(model.responses()),
        subtitle() + "\n" + history.origin(model, sampling.seed()),
        List.of(
            new Report.Section("The answer", false, opening),
            new Report.Section(
                "Explore",
                false,
                new ReportExplorer(
                        model,
                        new PartLimits(model.outline().vocabulary(), question).ofOnePart(),
                        answer,
                        measured,
                        sampling,
                        points.size(),
                        work)
                    .blocks(shown, words.starts(), ranking(1))),
            new Report.Section("How good the model is", false, evidence),
            new Report.Section("What matters", false, importance()),
            new Report.Section(
                "Where the runs went", false, history.runs(model, question, work.quiet())),
            new Report.Section("Why runs failed", false, history.failures(model)),
            new Report.Section("The model and its sampler", true, details())));
  }

  /** What follows the answer's words. */
  private List<Block> remarks(Answer answer) {
    List<Block> blocks = new ArrayList<>();
    CoarseRuns.account(model, work)
        .forEach(text -> blocks.add(new Block.Text(Block.Tone.PLAIN, text)));
    if (model.emulators().stream().filter(Emulator::fitted).count() > MOST_SHOWN) {
      blocks.add(
          new Block.Text(
              Block.Tone.NOTE,
              "The rest of this report shows "
                  + MOST_SHOWN
                  + " of the responses. To see others, name them in the setting 'response'."));
    }
    AnswerPictures.of(model, answer, work.quiet()).stream()
        // The explorer shows the same cuts through the optimum.
        .filter(picture -> !picture.title().equals("Optimum"))
        .forEach(picture -> blocks.add(Block.Figure.of(picture)));
    return blocks;
  }

  private String subtitle() {
    int failed = model.runs().failed().length;
    return Numbers.count(model.runs().size(), "run")
        + (failed == 0 ? "" : ", of which " + failed + " failed,")
        + " over "
        + named(Arrays.stream(model.space().varied()).mapToObj(model.space().names()::get).toList())
        + "."
        + model
            .space()
            .fidelity()
            .map(own -> " Every answer is for " + own.describe(own.last()) + ".")
            .orElse("")
        + (model.space().rules().isEmpty()
            ? ""
            : " Rules: " + String.join("; ", model.space().ruleTexts()) + ".");
  }

  private static String named(List<String> names) {
    return Words.and(
        names.size() <= MOST_SHOWN + 2
            ? names.stream()
            : Stream.concat(
                names.stream().limit(MOST_SHOWN), Stream.of(names.size() - MOST_SHOWN + " more")));
  }

  private String aboutSurface() {
    if (shown.isEmpty() || Goal.of(model).within(model).isEmpty()) {
      return "There is no answer yet. " + String.join(" ", model.obstacles());
    }
    return IntStream.range(0, shown.size())
        .mapToObj(
            r -> {
              Emulator response = shown.get(r);
              double[] total = shares(sensitivities.get(r));
              int[] order = model.space().varied(Columns.descending(total));
              Stream<String> notable =
                  Arrays.stream(order)
                      .filter(j -> j == order[0] || total[j] >= NOTABLE)
                      .limit(4)
                      .mapToObj(model.space().names()::get);
              return "In the runs, "
                  + response.response()
                  + " ranges from "
                  + Numbers.brief(response.runs().extent().getMin(), response.runs().spread())
                  + " to "
                  + Numbers.brief(response.runs().extent().getMax(), response.runs().spread())
                  + (order.length == 1 ? "." : ". It depends most on " + Words.and(notable) + ".");
            })
        .collect(Collectors.joining("\n"));
  }

  /** The total indices. Inputs that share a rule share one of those, so they get their own part. */
  private double[] shares(Sensitivity indices) {
    int[] groups = model.space().groups();
    return IntStream.range(0, groups.length)
        .mapToDouble(
            j ->
                Arrays.stream(groups).filter(group -> group == groups[j]).count() > 1
                    ? indices.firstOrder().mean()[j]
                    : indices.total().mean()[j])
        .toArray();
  }

  private List<Block> accuracy(PointList points) {
    List<Block> blocks = new ArrayList<>();
    for (Emulator response : shown) {
      Observations unseen = tests.get(response.response());
      Picture picture =
          response.isCurve()
              ? new CurvePictures(response, work.quiet())
                  .against(CurveAssessment.of(response, unseen, Sampling.of(1), work.quiet()))
              : ResultPictures.predictedAgainstActual(
                  Assessment.of(response, unseen, Sampling.of(1), work.quiet()),
                  response.response(),
                  "",
                  unseen == null
                      ? response.runs().succeeded()
                      : points.add(response.response(), unseen));
      blocks.add(
          Block.Figure.of(
              picture.titled(
                  response.response(),
                  (unseen == null
                          ? "Each run, predicted without its own result."
                          : "Test runs, which the model has not seen.")
                      + (response.isCurve()
                          ? " These are the best, a typical one and the worst."
                          : ""))));
    }
    if (!shown.stream().allMatch(Emulator::isCurve)) {
      blocks.add(
          0,
          new Block.Text(
              Block.Tone.PLAIN,
              "The closer the points lie to the line, the better the model. Each bar is a 95%"
                  + " interval, so about 19 in 20 should touch the line."));
    }
    return blocks;
  }

  private List<Block> importance() {
    if (shown.isEmpty() || model.space().varied().length == 1) {
      return List.of();
    }
    int[] order = ranking(shown.size());
    Stream<Block> along =
        shown.stream()
            .filter(Emulator::isCurve)
            .map(
                each ->
                    Block.Figure.of(
                        new CurvePictures(each, work.quiet())
                            .sensitivity(
                                CurveSensitivity.of(
                                    Posterior.of(model, Sampling.of(0)).thinned(SOBOL_DRAWS),
                                    each.response(),
                                    SOBOL_SAMPLES,
                                    work.quiet()))));
    Stream<Block> shares =
        Stream.of(
            new Block.Text(
                Block.Tone.PLAIN,
                "The share of each response's variance in which an input takes part, over "
                    + (model.space().hasDistributions()
                        ? "the inputs' distributions"
                        : "the whole region")
                    + " (rough Sobol indices). The dark part is the input's alone, and the light"
                    + " part comes from its interactions, so the shares can add up to more than"
                    + " 100%."
                    + (!model.space().dependent()
                        ? ""
                        : " Inputs that share a rule or are correlated cannot vary one at a time,"
                            + " so each shows only what can be told from it alone.")),
            new Block.Shares(
                Arrays.stream(order).mapToObj(model.space().names()::get).toList(),
                shown.stream().map(Emulator::response).toList(),
                sensitivities.stream()
                    .map(each -> Columns.select(each.firstOrder().mean(), order))
                    .toArray(double[][]::new),
                sensitivities.stream()
                    .map(each -> Columns.select(shares(each), order))
                    .toArray(double[][]::new)));
    return Stream.concat(shares, along).toList();
  }

  /** The inputs, by their shares summed over the first few responses. */
  private int[] ranking(int responses) {
    return model
        .space()
        .varied(
            Columns.descending(
                IntStream.range(0, model.space().size())
                    .mapToDouble(
                        j ->
                            sensitivities.stream()
                                .limit(responses)
                                .mapToDouble(each -> shares(each)[j])
                                .sum())
                    .toArray()));
  }

  private List<Block> details() {
    List<Block> blocks = new ArrayList<>();
    Summary.workings(model).forEach(line -> blocks.add(new Block.Text(Block.Tone.PLAIN, line)));
    ModelPictures.each(
            model, shown, response -> new ModelPictures(response, work.quiet()).workings())
        .forEach(picture -> blocks.add(Block.Figure.of(picture)));
    Table chains = Summary.chains(model, work.quiet());
    if (chains.rows() > 0) {
      blocks.add(
          Block.Grid.of(
              chains,
              Map.of("r_hat", "R-hat", "effective_size", "Effective size", "burn_in", "Burn-in")));
    }
    return blocks;
  }
}
