package org.dgpnodes.steps;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dgpnodes.acquire.Choice;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.acquire.Purse;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.goal.Calibrating;
import org.dgpnodes.goal.Search;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Picture;
import org.dgpnodes.report.ResultPictures;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.QuestionText;
import org.dgpnodes.surrogate.RoleCheck;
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
          "alc, imse, variance and blend improve the whole surface; ei seeks the best designs, and"
              + " so does robust, which is used where their parts scatter; entropy seeks where the"
              + " level is crossed; risk sharpens the probability that a requirement is broken."
              + " With auto it follows the question. For the whole surface it is blend until the"
              + " model's error is small, and then alc, which one layer and the paper's model"
              + " always use.",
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
              QuestionOptions.DEFINE,
              Common.GOAL,
              Common.LEVEL,
              Common.WHERE,
              QuestionOptions.HELD,
              FRESH,
              REFINE,
              REPEATS),
          Common.POSTERIOR);

  private Acquire() {}

  /** The optional tables. */
  public record Tables(
      @Nullable Table candidates,
      @Nullable Table reference,
      @Nullable Table pending,
      @Nullable Table measured) {
    public Tables(@Nullable Table candidates, @Nullable Table reference, @Nullable Table pending) {
      this(candidates, reference, pending, null);
    }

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

  /**
   * The question for which runs are chosen. It fails unless the criterion and the model suit it.
   */
  public static Outline asked(Outline model, Settings settings) {
    Optional<CriterionName> criterion = settings.get(CRITERION);
    QuestionText given = QuestionOptions.text(Optional.empty(), settings);
    if (given.namesObjectives() && !criterion.orElse(CriterionName.EI).seeksDesigns()) {
      throw new BadInputException(
          "A response to minimise or maximise needs the setting 'criterion' on ei.");
    }
    Outline asked =
        QuestionOptions.asked(
            model,
            criterion.map(
                name ->
                    switch (name) {
                      case EI, ROBUST -> Question.Kind.BEST_DESIGNS;
                      case RISK -> Question.Kind.RISK;
                      case ENTROPY -> Question.Kind.LIMIT;
                      case ALC, IMSE, VARIANCE, BLEND ->
                          Double.isNaN(settings.get(Common.LEVEL))
                              ? Question.Kind.SURFACE
                              : Question.Kind.LIMIT;
                    }),
            settings);
    Question question = asked.question();

    // A forgotten objective must not turn a search for a design into a study of risk.
    boolean guessedRisk =
        criterion.isEmpty()
            && question instanceof Question.Risk
            && !(QuestionOptions.held(model, settings).question() instanceof Question.Risk);
    if (guessedRisk || (given.namesRequirements() && question.requirements().isEmpty())) {
      throw new BadInputException(
          "A requirement needs a response to minimise or maximise, or else the setting 'criterion'"
              + " on risk.");
    }
    if (criterion.equals(Optional.of(CriterionName.ENTROPY)) && question.quantities().size() > 1) {
      throw new BadInputException(
          "With the setting 'criterion' on entropy, the runs are about one response. Name one of "
              + String.join(", ", asked.vocabulary().reported().responses())
              + ".");
    }
    return asked;
  }

  /**
   * The same for a search. Without the model's question, as in a node from before there was one, a
   * level counts only for the criterion entropy.
   */
  static Outline pursued(Outline model, Settings settings) {
    return asked(
        model,
        settings.get(QuestionOptions.HELD)
                || settings.get(CRITERION).equals(Optional.of(CriterionName.ENTROPY))
            ? settings
            : settings.with(Common.LEVEL, Common.LEVEL.defaultText()));
  }

  /** How the settings seek runs. */
  static Search search(Settings settings) {
    return new Search(
        settings.get(CRITERION),
        Math.max(0, settings.get(FRESH)),
        settings.get(REFINE),
        settings.get(REPEATS),
        Purse.ENDLESS);
  }

  /** Chooses the batch, or {@code runsLeft} if that is fewer. */
  public static Result run(
      Surrogate given, Tables tables, int runsLeft, Settings settings, Work work) {
    return run(given, tables, Purse.ofRuns(runsLeft), settings, work);
  }

  /** Chooses the batch, or as much of it as a purse pays for. */
  static Result run(Surrogate given, Tables tables, Purse purse, Settings settings, Work work) {
    Surrogate model =
        QuestionOptions.put(
            given.where(Common.rules(settings)),
            pursued(given.outline(), settings),
            settings,
            work);
    InputSpace space = model.space();
    RoleCheck.of(space, model.question(), work.progress());
    Posterior posterior = Common.posterior(model, settings);
    Search.Next next =
        search(settings)
            .within(purse)
            .choose(
                measured(model, tables, settings, work.progress()),
                tables.pending() == null
                    ? posterior
                    : posterior.given(PointsTable.read(tables.pending(), space)),
                tables.candidates() == null
                    ? null
                    : candidates(tables.candidates(), space, work.progress()),
                tables.reference() == null
                    ? null
                    : points(tables.reference(), space, "reference points"),
                settings.get(BATCH),
                work);
    Choice choice = next.choice();
    Table table =
        tables.candidates() == null ? space.table(choice.candidates()) : tables.candidates();
    return new Result(
        table,
        choice,
        appended(table.headings()).name(),
        next.criterion().stream()
            .map(name -> ResultPictures.criterion(space, choice, Options.word(name)))
            .toList());
  }

  private static @Nullable Calibrating measured(
      Surrogate model, Tables tables, Settings settings, Progress progress) {
    Table table = tables.measured();
    Calibrate.checkUsed(table, settings);
    if (table == null) {
      return null;
    }
    if (tables.reference() != null) {
      throw new BadInputException(
          "Measurements say where accuracy matters, so give no reference points with them.");
    }
    Calibrating measured =
        Calibrate.evidence(table, model.outline().vocabulary().reported(), settings, progress);
    measured.check(model.outline(), model.space());
    return measured;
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
