package org.dgpnodes.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.acquire.DesignSearch;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Words;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.goal.DesignTable;
import org.dgpnodes.goal.Optima;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.space.PointSet;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.PartLimits;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * The check of a predicted optimum by a run. The prediction is made first, and is of a run, noise
 * and all.
 *
 * @param run the run at the optimum
 * @param paidFor whether that was asked for just for this, and so was new to the model
 * @param basis a digest of all that the prediction rests on
 * @param predicted for each response, definition and formula of the question
 */
public record Verification(Request run, boolean paidFor, String basis, Band predicted) {
  public static final List<Heading> HEADINGS =
      Stream.concat(
              Stream.of(new Heading("response", false)),
              Heading.numbers(List.of("predicted", "lower", "upper", "actual")).stream())
          .toList();

  /** Rounding may cost the optimum this share of its chance to meet the requirements. */
  private static final double CHANCE_LOST = 0.01;

  /** Fails unless the study seeks one best design. */
  public static Question.BestDesigns question(StudySpec spec) {
    if (!(spec.outline().question() instanceof Question.BestDesigns question)) {
      throw new BadInputException(
          "The study seeks no best design, so it has no optimum to verify. Resume it with something"
              + " to minimise or maximise.");
    }
    if (question.objectives().size() > 1) {
      throw new BadInputException(
          "The study seeks a trade-off between "
              + question.objectives().size()
              + " objectives, so it has no one optimum to verify. Resume it with one objective, and"
              + " the others as requirements.");
    }
    return question;
  }

  /** Predicts the optimum, and asks the study for a run there unless it has one. */
  public static Verification ask(StudyState state, Work work) {
    StudySpec spec = state.spec();
    Question.BestDesigns question = question(spec);
    Surrogate model = state.model();
    model.requirePredicts(question.objectives().stream().map(Objective::quantity).toList());
    Posterior posterior = Posterior.of(model, spec.sampling());
    Point optimum =
        rounded(Optima.of(posterior, question, 0, work).predicted(), posterior, spec, work);
    PointSet there = PointSet.of(spec.space().code(spec.coordinates(List.of(optimum))));
    Optional<Run> made =
        state.runs().stream()
            .filter(run -> !spec.search().repeats() && spec.columns().models(run))
            .filter(
                run ->
                    there.find(
                            Columns.point(
                                spec.space().code(spec.coordinates(List.of(run.point()))), 0))
                        >= 0)
            .findFirst();
    Prediction prediction = posterior.ofRunsAt(spec.coordinates(List.of(optimum)), work.quiet());
    List<Band> bands =
        quantities(state).stream().map(each -> Band.of(prediction.of(each))).toList();
    Request request =
        made.map(Run::request)
            .orElseGet(() -> state.add(List.of(optimum), Origin.VERIFICATION).get(0));
    boolean paidFor = made.filter(Run::finished).isEmpty();
    return new Verification(
        request,
        paidFor,
        basis(state),
        new Band(
            bands.stream().mapToDouble(band -> band.mean()[0]).toArray(),
            bands.stream().mapToDouble(band -> band.lower()[0]).toArray(),
            bands.stream().mapToDouble(band -> band.upper()[0]).toArray()));
  }

  /** An optimum often lies on a requirement, so it is rounded towards the side that meets it. */
  private static Point rounded(Prediction best, Posterior posterior, StudySpec spec, Work work) {
    List<Requirement> requirements = limits(spec);
    Point exact = spec.columns().points(spec.space().table(best.points())).get(0);
    Rounding rounding = Rounding.of(spec);
    List<Point> ways = rounding.ways(exact).toList();
    if (ways.isEmpty()) {
      return rounding.round(exact, work.progress());
    }
    double[] logChances =
        posterior.at(spec.coordinates(ways), work.quiet()).logChance(requirements);
    double enough =
        Math.min(best.logChance(requirements)[0], Math.log(DesignSearch.CONFIDENCE)) - CHANCE_LOST;
    OptionalInt kept =
        IntStream.range(0, ways.size()).filter(i -> logChances[i] >= enough).findFirst();
    if (kept.isEmpty()) {
      work.progress()
          .warn(
              "The formats of the placeholders have too few digits for the predicted optimum."
                  + " However it is rounded, it is less likely to meet the requirements.");
    }
    return ways.get(kept.orElseGet(() -> Columns.descending(logChances)[0]));
  }

  /** Whether the study is as it was then, but for the runs that were made to verify it. */
  public boolean standsFor(StudyState state) {
    return state.runs().stream()
            .anyMatch(each -> each.request().equals(run) && state.spec().columns().models(each))
        && predicted.mean().length == quantities(state).size()
        && basis.equals(basis(state));
  }

  /** A row for each quantity, once the run has finished. */
  public Table table(StudyState state) {
    List<Quantity> quantities = quantities(state);
    Values actual = actual(state);
    return Table.ofRows(
        HEADINGS,
        IntStream.range(0, quantities.size())
            .mapToObj(
                i ->
                    List.of(
                        quantities.get(i).name(),
                        predicted.mean()[i],
                        predicted.lower()[i],
                        predicted.upper()[i],
                        actual.of(quantities.get(i))[0]))
            .toList());
  }

  /** Says where the run was made, and how it fared. What fell short is a warning. */
  public void tell(StudyState state, Progress progress) {
    Run made = made(state);
    progress.note(
        "The predicted optimum is run "
            + (state.finished().indexOf(made) + 1)
            + " of the study, at "
            + state.spec().space().describe(Columns.point(coordinates(state), 0))
            + (paidFor ? "." : ". The model had that run already, so its interval is no test."));
    if (made.failed()) {
      progress.warn(
          "That run failed"
              + (made.failure().isEmpty() ? "" : ": " + made.failure())
              + ". So the optimum is not verified. If the cause has passed, resume the study with"
              + " the setting 'retry-failed'.");
      return;
    }
    if (state.spec().space().scatters()) {
      progress.note(
          "That run is the nominal part. It tests the model there, and cannot confirm a yield or"
              + " any other statistic.");
    }
    tellOfRequirements(state, progress);
    tellOfIntervals(table(state), quantities(state), progress);
  }

  private void tellOfRequirements(StudyState state, Progress progress) {
    List<Requirement> requirements = limits(state.spec());
    Values actual = actual(state);
    List<Requirement> broken =
        requirements.stream().filter(each -> actual.meeting(List.of(each)).isEmpty()).toList();
    if (!broken.isEmpty()) {
      progress.warn(
          "The requirements are not met: the run fails "
              + Words.and(broken.stream().map(Requirement::text))
              + ". Give the study more runs, and verify again.");
    } else if (!requirements.isEmpty()) {
      progress.note(
          "The requirements are met: "
              + Words.and(requirements.stream().map(Requirement::text))
              + ".");
    }
  }

  /**
   * Only responses and features are judged. A formula follows from them, and one such as abs(y - 5)
   * lies below its interval just when the run hits its target.
   */
  private void tellOfIntervals(Table table, List<Quantity> quantities, Progress progress) {
    double[] actual = table.numbers("actual");
    List<String> outside = new ArrayList<>();
    List<String> unknown = new ArrayList<>();
    boolean judged = false;
    for (int i = 0; i < actual.length; i++) {
      // A response that never varied has an interval of no width, which rounding alone could miss.
      double slack = 1e-9 * Math.abs(actual[i]);
      if (Double.isNaN(actual[i] + predicted.lower()[i] + predicted.upper()[i])) {
        unknown.add(quantities.get(i).name());
      } else if (quantities.get(i).isResponse()
          || quantities.get(i).formula() instanceof Expression.Reading) {
        judged = true;
        if (actual[i] < predicted.lower()[i] - slack || actual[i] > predicted.upper()[i] + slack) {
          outside.add(quantities.get(i).name());
        }
      }
    }
    if (!unknown.isEmpty()) {
      progress.warn(
          "There is no result, or no prediction, for " + Words.and(unknown.stream()) + ".");
    }
    if (!outside.isEmpty()) {
      progress.warn(
          "The result lies outside the predicted 95% interval for "
              + Words.and(outside.stream())
              + ". The model was too sure there, so a better design may lie elsewhere.");
    } else if (judged) {
      progress.note(
          (unknown.isEmpty() ? "Every response" : "Every other response")
              + " lies within its predicted 95% interval.");
    }
  }

  private Run made(StudyState state) {
    return state.runs().stream()
        .filter(each -> each.request().equals(run))
        .findFirst()
        .orElseThrow();
  }

  private double[][] coordinates(StudyState state) {
    return state.spec().coordinates(List.of(made(state).point()));
  }

  private Values actual(StudyState state) {
    Run made = made(state);
    return Values.at(
        state.spec().space(),
        coordinates(state),
        name ->
            new double[] {
              Feature.named(name)
                  .map(feature -> feature.of(made.response(feature.curve()).curve()))
                  .orElseGet(() -> made.response(name).value())
            });
  }

  /** Only its runs show that a response of a workflow's simulator is a curve. */
  private static List<Quantity> quantities(StudyState state) {
    StudySpec spec = state.spec();
    return DesignTable.listed(spec.outline().vocabulary(), question(spec)).stream()
        .filter(each -> !each.isStatistic())
        .filter(
            each ->
                state.finished().stream()
                    .noneMatch(run -> run.response(each.name()).curve().present()))
        .toList();
  }

  /** What one run can meet or break. */
  private static List<Requirement> limits(StudySpec spec) {
    return PartLimits.of(spec.outline()).all();
  }

  private static String basis(StudyState state) {
    StudySpec spec = state.spec();
    List<Run> known =
        state.finished().stream()
            .filter(
                each -> spec.columns().models(each) && !each.origin().equals(Origin.VERIFICATION))
            .toList();
    return Identity.digest(
        Pursuit.aimOf(spec.space(), spec.outline())
            + new TreeMap<>(spec.model().provenance())
            + Csv.format(new RunColumns(spec.space(), spec.subject().responses()).table(known)));
  }
}
