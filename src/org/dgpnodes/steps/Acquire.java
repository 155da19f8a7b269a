package org.dgpnodes.steps;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.dgpnodes.acquire.Acquisition;
import org.dgpnodes.acquire.CandidateSet;
import org.dgpnodes.acquire.Choice;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.acquire.FarthestPoints;
import org.dgpnodes.acquire.Question;
import org.dgpnodes.acquire.Request;
import org.dgpnodes.acquire.Situation;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Schema;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Picture;
import org.dgpnodes.report.ResultPictures;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Chooses the next runs. */
public final class Acquire {
  public static final Option<Optional<CriterionName>> CRITERION =
      Options.optionalChoice(
          "criterion",
          "Criterion",
          "alc, imse, variance and blend improve the whole surface; ei seeks the best designs;"
              + " entropy seeks where the level is crossed; risk sharpens the probability that a"
              + " requirement is broken. With auto it is ei if there is a response to minimise or"
              + " maximise. Otherwise it is blend until the model's error is small, and then alc,"
              + " which one layer and the paper's model always use.",
          Options.AUTO,
          CriterionName.class);
  public static final Option<Integer> BATCH =
      Options.integer(
          "batch",
          "Runs to choose",
          "Each pick allows for the earlier ones, and for runs still under way.",
          1,
          1,
          10_000);
  public static final Option<Integer> FRESH =
      Options.automatic(
              "fresh",
              "Fresh candidates",
              "Without a candidate table, how many space-filling candidates to score; auto is 100"
                  + " for each input, from 200 to 1000.",
              1,
              Limits.CANDIDATES.most())
          .forExperts();
  public static final Option<Boolean> REFINE =
      Options.flag(
              "refine",
              "Refine by local search",
              "Improve on the best fresh candidates. The rows of a candidate table are never"
                  + " moved.",
              true)
          .forExperts();
  public static final Option<Boolean> REPEATS =
      Options.flag(
              "repeats",
              "Allow repeats",
              "Let a noisy simulator be sent a point that it has already run.",
              false)
          .forExperts();
  public static final List<Option<?>> OPTIONS =
      Options.join(
          List.of(
              CRITERION,
              BATCH,
              Common.RESPONSES,
              QuestionOptions.MINIMISE,
              QuestionOptions.MAXIMISE,
              QuestionOptions.REQUIRE,
              Common.GOAL,
              Common.LEVEL,
              Common.WHERE,
              FRESH,
              REFINE,
              REPEATS),
          Common.POSTERIOR);

  /** The default model's draws are nearly independent, and this many rank candidates well. */
  private static final int DEFAULT_DRAWS = 48;

  /**
   * The criteria for requirements and trade-offs need only a mean and an sd, at many more points.
   */
  private static final int POOLED_DRAWS = 24;

  /** ALC's cost grows with the reference set, and its mean is already precise at this size. */
  private static final int MOST_REFERENCE = 1000;

  /**
   * A cross-validated RMSE, as a share of the response's standard deviation. See the loop's gain in
   * docs/results.md.
   */
  private static final double SMALL_ERROR = 0.05;

  private Acquire() {}

  /** The optional tables. */
  public record Tables(
      @Nullable Table candidates, @Nullable Table reference, @Nullable Table pending) {
    public static final Tables NONE = new Tables(null, null, null);
  }

  /**
   * The choice, with the table that it indexes.
   *
   * @param candidates the given table, or the fresh candidates
   * @param name of the column to append to them
   */
  public record Result(Table candidates, Choice choice, String name, List<Picture> pictures) {
    public Table pickScores() {
      return Table.of(List.of(new Column.Numeric(name, choice.pickScores())));
    }

    public Table scores() {
      return Table.of(List.of(new Column.Numeric(name, choice.scores())));
    }

    public Table next() {
      return candidates.select(choice.picks()).overlay(pickScores());
    }
  }

  /** The appended column. */
  public static Heading appended(List<Heading> candidates) {
    return new Heading(Heading.unique("criterion", Heading.names(candidates)), true);
  }

  /** Fails unless the settings ask a question that a model with these columns can answer. */
  public static void check(Schema schema, Settings settings) {
    QuestionOptions.of(schema, settings);
    RiskTarget.check(schema, settings);
  }

  /** Chooses the batch, or {@code runsLeft} if that is fewer. */
  public static Result run(
      Surrogate given, Tables tables, int runsLeft, Settings settings, Work work) {
    Surrogate model = given.where(Common.rules(settings));
    InputSpace space = model.space();
    Question question = QuestionOptions.of(model.schema(), settings).within(model);
    boolean fitted = question.answerableBy(model);
    boolean deep =
        question.responses().stream()
            .anyMatch(name -> model.emulator(name).spec().deepAndCentred());
    Request request =
        new Request(
            QuestionOptions.criterion(settings).orElseGet(() -> forTheSurface(model, question)),
            Math.min(runsLeft, settings.get(BATCH)),
            settings.get(REPEATS),
            tables.candidates() == null && settings.get(REFINE));
    double[][] pending =
        tables.pending() == null
            ? new double[space.size()][0]
            : PointsTable.read(tables.pending(), space);
    // The study's size is part of the seed, so each round gets new candidates from one fixed
    // setting.
    RandomGenerator random =
        Seeds.stream(
            settings.get(Common.SEED), "candidates", model.runs().size(), pending[0].length);
    CandidateSet points =
        new CandidateSet(
            tables.candidates() == null
                ? fresh(space, request.batch(), settings, random)
                : candidates(tables.candidates(), space, work.progress()),
            pending,
            tables.reference() == null
                ? null
                : points(tables.reference(), space, "reference points"),
            request.criterion() == CriterionName.IMSE ? Integer.MAX_VALUE : MOST_REFERENCE);
    if (fitted && request.criterion() == CriterionName.RISK) {
      points =
          points.focusedOn(
              AssessRisk.inDoubt(model, question, request.batch(), settings, random, work.quiet()),
              tables.candidates() == null,
              space);
    }
    boolean pooled =
        question.objectives().size() + question.requirements().size() > 1
            || request.criterion() == CriterionName.RISK;
    int draws = pooled ? POOLED_DRAWS : deep ? DEFAULT_DRAWS : Integer.MAX_VALUE;
    Situation situation =
        new Situation(
            model,
            question,
            response -> Common.predictor(response, draws, settings),
            points,
            work.quiet());
    Choice choice =
        !fitted
            ? FarthestPoints.choose(situation, request)
            : new Acquisition(situation, request).choose(random, work.progress());
    if (choice.picks().length < request.batch()) {
      work.progress()
          .warn(
              "Only "
                  + choice.picks().length
                  + " of the "
                  + request.batch()
                  + " runs asked for could be chosen: every other candidate has been run, has"
                  + " failed, is under way, or breaks a rule.");
    }
    Table table =
        tables.candidates() == null ? space.table(choice.candidates()) : tables.candidates();
    return new Result(
        table,
        choice,
        appended(table.headings()).name(),
        fitted
            ? List.of(ResultPictures.criterion(space, choice, Options.word(request.criterion())))
            : List.of());
  }

  private static CriterionName forTheSurface(Surrogate model, Question question) {
    return question.responses().stream().map(model::emulator).anyMatch(Acquire::warpingInDoubt)
        ? CriterionName.BLEND
        : CriterionName.ALC;
  }

  /**
   * The blend seeks out the places where the draws disagree about the warping. Once few errors are
   * left to explain, it drifts to the boundary, and ALC places the runs better.
   */
  private static boolean warpingInDoubt(Emulator model) {
    double[] heldOut = model.gp().calibration().heldOut().means();
    return model.spec().deepAndCentred()
        && (heldOut.length == 0
            || MathArrays.distance(heldOut, model.gp().data().response())
                > SMALL_ERROR * Math.sqrt(heldOut.length));
  }

  private static double[][] fresh(
      InputSpace bounds, int batch, Settings settings, RandomGenerator random) {
    int count =
        settings.get(FRESH) > 0
            ? settings.get(FRESH)
            : Math.max(4 * batch, Math.min(1000, Math.max(200, 100 * bounds.size())));
    return Designs.candidates(bounds, count, random);
  }

  private static double[][] candidates(Table table, InputSpace space, Progress progress) {
    double[][] points = points(table, space, "candidates");
    int[] barred =
        IntStream.range(0, table.rows())
            .filter(row -> !space.allows(Columns.point(points, row)))
            .toArray();
    if (barred.length > 0) {
      progress.warn(
          "In "
              + table.source()
              + ", a rule is broken in "
              + table.describe(barred)
              + ". Those candidates are never chosen.");
    }
    return points;
  }

  private static double[][] points(Table table, InputSpace bounds, String what) {
    Limits.CANDIDATES.check(table.rows(), table.source());
    double[][] points = PointsTable.read(table, bounds);
    if (table.rows() == 0) {
      throw new BadInputException("There are no " + what + " in " + table.source() + ".");
    }
    return points;
  }
}
