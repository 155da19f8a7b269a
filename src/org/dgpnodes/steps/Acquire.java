package org.dgpnodes.steps;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dgpnodes.acquire.Acquisition;
import org.dgpnodes.acquire.Choice;
import org.dgpnodes.acquire.Criterion;
import org.dgpnodes.acquire.FarthestPoints;
import org.dgpnodes.acquire.Request;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Picture;
import org.dgpnodes.report.ResultPictures;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.RunsTable;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Chooses the next runs. */
public final class Acquire {
  public static final Option<Optional<Criterion>> CRITERION =
      Options.optionalChoice(
          "criterion",
          "Criterion",
          "alc, imse, variance and blend improve the whole surface; ei seeks the best design;"
              + " entropy seeks where the level is crossed. With auto it is blend, or alc for one"
              + " layer and for the paper's model.",
          Options.AUTO,
          Criterion.class);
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
          List.of(CRITERION, BATCH, Common.GOAL, Common.LEVEL, FRESH, REFINE, REPEATS),
          Common.POSTERIOR);

  /** The default model's draws are nearly independent, and this many rank candidates well. */
  private static final int DEFAULT_DRAWS = 48;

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

  public static void check(Settings settings) {
    if (settings.get(CRITERION).equals(Optional.of(Criterion.ENTROPY))
        && Double.isNaN(settings.get(Common.LEVEL))) {
      throw new BadInputException(
          "The entropy criterion needs a level: the value of the response whose crossing you"
              + " seek.");
    }
  }

  /** Chooses the batch, or {@code runsLeft} if that is fewer. */
  public static Result run(
      Emulator model, Tables tables, int runsLeft, Settings settings, Work work) {
    check(settings);
    InputSpace bounds = model.space();
    Table given = tables.candidates();
    boolean blends = model.spec().deepAndCentred();
    Request request =
        new Request(
            settings.get(CRITERION).orElse(blends ? Criterion.BLEND : Criterion.ALC),
            Math.min(runsLeft, settings.get(BATCH)),
            settings.get(Common.LEVEL),
            Common.maximise(settings),
            settings.get(REPEATS),
            given == null && settings.get(REFINE));
    double[][] pending =
        tables.pending() == null
            ? new double[bounds.size()][0]
            : RunsTable.points(tables.pending(), bounds);
    // The study's size is part of the seed, so each round gets new candidates from one fixed
    // setting.
    RandomGenerator random =
        Seeds.stream(
            settings.get(Common.SEED), "candidates", model.runs().size(), pending[0].length);
    double[][] candidates =
        given == null
            ? fresh(bounds, request.batch(), settings, random)
            : points(given, bounds, "candidates");
    double[][] reference =
        tables.reference() == null ? null : points(tables.reference(), bounds, "reference points");
    Choice choice =
        model.fitted()
            ? new Acquisition(
                    Common.predictor(model, blends ? DEFAULT_DRAWS : Integer.MAX_VALUE, settings),
                    request,
                    candidates,
                    reference,
                    pending,
                    work.quiet())
                .choose(random, work.progress())
            : FarthestPoints.choose(model, request, candidates, pending, work);
    if (choice.picks().length < request.batch()) {
      work.progress()
          .warn(
              "Only "
                  + choice.picks().length
                  + " of the "
                  + request.batch()
                  + " runs asked for could be chosen: every other candidate has been run, has"
                  + " failed, or is under way.");
    }
    Table table = given == null ? Table.ofNumbers(bounds.names(), choice.candidates()) : given;
    return new Result(
        table,
        choice,
        appended(table.headings()).name(),
        model.fitted()
            ? List.of(ResultPictures.criterion(model, choice, Options.word(request.criterion())))
            : List.of());
  }

  private static double[][] fresh(
      InputSpace bounds, int batch, Settings settings, RandomGenerator random) {
    int count =
        settings.get(FRESH) > 0
            ? settings.get(FRESH)
            : Math.max(4 * batch, Math.min(1000, Math.max(200, 100 * bounds.size())));
    return Design.distinct(bounds, SpaceFilling.SOBOL.sample(count, bounds.size(), random), count);
  }

  private static double[][] points(Table table, InputSpace bounds, String what) {
    Limits.CANDIDATES.check(table.rows(), table.source());
    double[][] points = RunsTable.points(table, bounds);
    if (table.rows() == 0) {
      throw new BadInputException("There are no " + what + " in " + table.source() + ".");
    }
    return points;
  }
}
