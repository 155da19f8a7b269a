package org.dgpnodes.analyse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Schema;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.FastPredictor;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** Predicts at a table of points, which may come in blocks. */
public final class TablePredictor {
  /**
   * From this many rows on, the default model predicts from a few well-chosen draws, unless the
   * user set their number.
   */
  public static final int MANY_ROWS = 50_000;

  private final Posterior posterior;
  private final Surrogate model;
  private final Wanted wanted;
  private final Work work;

  /** By response. Those that are missing here are predicted from all their draws. */
  private final Map<String, FastPredictor> fast = new HashMap<>();

  /**
   * What is predicted.
   *
   * @param interval the probability between lower and upper
   * @param limit the level, and the quantities that get their probability of lying above it
   * @param prefixed whether each column starts with its quantity's name. Those of a curve always do
   */
  public record Wanted(
      List<Quantity> quantities,
      boolean noise,
      double interval,
      Optional<Question.Limit> limit,
      boolean prefixed,
      Schema columns) {
    /** The appended columns, named so as not to clash with the table's own. */
    public List<Heading> headings(List<Heading> points) {
      Set<String> taken = Set.copyOf(Heading.names(points));
      return quantities.stream()
          .flatMap(
              quantity ->
                  columns.points(quantity.name()).stream()
                      .flatMap(
                          name ->
                              Stream.of("mean", "sd", "lower", "upper", "probability_above")
                                  .limit(figures(quantity))
                                  .map(
                                      suffix ->
                                          prefixed || isCurve(quantity)
                                              ? name + "_" + suffix
                                              : suffix)))
          .map(name -> new Heading(Heading.unique(name, taken), true))
          .toList();
    }

    /** The level of a quantity, if it has one. */
    public OptionalDouble level(Quantity quantity) {
      return limit.stream()
          .filter(each -> each.quantities().contains(quantity))
          .mapToDouble(Question.Limit::level)
          .findFirst();
    }

    private boolean isCurve(Quantity quantity) {
      return columns.curves().containsKey(quantity.name());
    }

    private int width(Quantity quantity) {
      return figures(quantity)
          * (isCurve(quantity) ? columns.abscissae(quantity.name()).length : 1);
    }

    private int figures(Quantity quantity) {
      return level(quantity).isPresent() ? 5 : 4;
    }
  }

  /** Prepares to predict this many rows in all. */
  public TablePredictor(Posterior posterior, Wanted wanted, long rows, Work work) {
    this.posterior = posterior;
    this.wanted = wanted;
    this.work = work;
    model = posterior.model();
    List<Emulator> responses =
        Quantity.responses(model.predictable(wanted.quantities(), work.progress())).stream()
            .map(model::emulator)
            .filter(Emulator::fitted)
            .toList();
    // Without held-out predictions in the model, a verdict would take far longer than the
    // prediction.
    Verdicts.warnOfDoubts(
        model,
        responses.stream()
            .filter(each -> each.isCurve() || each.gp().calibration().heldOut().size() > 0)
            .map(Emulator::response)
            .toList(),
        work);
    for (Emulator response : responses) {
      if (rows >= MANY_ROWS
          && !response.isCurve()
          && posterior.sampling().draws() == 0
          && !response.spec().family().asSampled()
          && !response.gp().calibration().firstRelease()) {
        FastPredictor chosen =
            FastPredictor.of(
                posterior.predictor(response.response()), wanted.noise(), work.quiet());
        fast.put(response.response(), chosen);
        work.progress()
            .note(
                "For so many rows, '"
                    + response.response()
                    + "' is predicted from "
                    + chosen.compact().draws().length
                    + " of its "
                    + chosen.compact().full().size()
                    + " draws, which typically differs from all of them by under a tenth of a"
                    + " standard deviation. The setting 'draws' overrules this.");
      }
    }
  }

  /**
   * The appended columns for one block of the table. A row with a gap among its inputs gets empty
   * ones.
   */
  public Table block(Table given) {
    Table points = PointsTable.withLevel(given, model.space());
    Limits.checkMemory(
        16.0 * points.rows() * wanted.quantities().stream().mapToInt(wanted::width).sum(),
        "Predicting " + points.rows() + " rows at once");
    double[][] all = PointsTable.withGaps(points, model.space());
    IntPredicate complete =
        row -> Arrays.stream(all).noneMatch(column -> Double.isNaN(column[row]));
    int[] rows = IntStream.range(0, points.rows()).filter(complete).toArray();
    if (rows.length < points.rows()) {
      work.progress()
          .warn(
              "In "
                  + points.source()
                  + ", an input is missing in "
                  + points.describe(
                      IntStream.range(0, points.rows()).filter(complete.negate()).toArray())
                  + ", so nothing is predicted there.");
    }
    Table usable = points.select(rows);
    double[][] at = PointsTable.read(usable, model.space());
    PointsTable.warnOutside(
        usable, model.space(), at, "Predictions out there are extrapolations.", work.progress());
    PointsTable.warnOfLevels(usable, model.space(), at, work.progress());
    Prediction prediction =
        new Prediction(model, model.space().atLastLevel(at), name -> predict(name, at), work);
    List<double[]> columns = new ArrayList<>();
    for (Quantity quantity : wanted.quantities()) {
      List<double[]> values =
          !model.predicts(quantity)
              ? List.of()
              : wanted.isCurve(quantity)
                  ? along(quantity, prediction)
                  : figures(quantity, prediction, usable);
      for (int j = 0; j < wanted.width(quantity); j++) {
        double[] column = Columns.filled(points.rows(), Double.NaN);
        for (int i = 0; j < values.size() && i < rows.length; i++) {
          column[rows[i]] = values.get(j)[i];
        }
        columns.add(column);
      }
    }
    return Table.ofNumbers(
        Heading.names(wanted.headings(points.headings())), columns.toArray(double[][]::new));
  }

  private Predictive predict(String response, double[][] at) {
    List<String> all = model.parts(Quantity.responses(wanted.quantities()));
    double place = all.indexOf(response);
    Work part = work.part(place / all.size(), (place + 1) / all.size());
    FastPredictor chosen = fast.get(response);
    return chosen == null
        ? posterior
            .predictor(response)
            .at(at, wanted.noise() || !model.responses().contains(response), part)
        : chosen.at(at, part);
  }

  /** The four figures of each point of a curve. */
  private List<double[]> along(Quantity curve, Prediction prediction) {
    double[] abscissae = wanted.columns().abscissae(curve.name());
    IntFunction<Predictive> along = prediction.along(curve.name(), abscissae);
    double[][] columns = new double[4 * abscissae.length][prediction.size()];
    work.share(
        prediction.size(),
        row -> {
          Predictive own = along.apply(row);
          WildMoments wild = WildMoments.of(own);
          Band band = Band.of(own, wanted.interval());
          double[][] figures = {
            wild.blanked(own.mean()), wild.blanked(own.sd()), band.lower(), band.upper()
          };
          for (int c = 0; c < columns.length; c++) {
            columns[c][row] = figures[c % 4][c / 4];
          }
        });
    return List.of(columns);
  }

  private List<double[]> figures(Quantity quantity, Prediction prediction, Table points) {
    Forecast forecast = prediction.of(quantity);
    WildMoments wild = WildMoments.of(prediction, quantity);
    wild.warn(points, quantity, work.progress());
    double[] mean = wild.blanked(forecast.mean());
    int[] doubtful =
        IntStream.range(0, forecast.size())
            .filter(i -> forecast.erratic(i) && Arrays.binarySearch(wild.points(), i) < 0)
            .toArray();
    if (doubtful.length > 0) {
      work.progress().warn(WildMoments.place(points, doubtful) + WildMoments.cause(quantity));
    }
    Band band = Band.of(forecast, wanted.interval());
    List<double[]> values =
        new ArrayList<>(List.of(mean, wild.blanked(forecast.sd()), band.lower(), band.upper()));
    wanted
        .level(quantity)
        .ifPresent(
            level ->
                values.add(
                    forecast instanceof Predictive response
                        ? posterior
                            .predictor(quantity.responses().get(0))
                            .probabilityAbove(response, prediction.points(), level, work.quiet())
                        : forecast.probabilityAbove(level)));
    return values;
  }
}
