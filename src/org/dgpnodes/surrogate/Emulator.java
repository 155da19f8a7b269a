package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.data.Observations;
import org.dgpnodes.data.RunMerge;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointSet;

/**
 * The model of one response, in the user's names and units.
 *
 * @param order the successful runs as the deep GP has them. They are sorted, so that the order of a
 *     table's rows changes nothing, and an update appends its own
 * @param gp unfitted while the runs are too few or too alike
 * @param decisions what the runs have settled about the model, in order
 * @param curve the model of a response that is a curve, whose own deep GP is never fitted
 * @param coarser the model of its coarse runs, whether or not they turned out to help
 */
public record Emulator(
    InputSpace space,
    String response,
    Observations runs,
    int[] order,
    ResponseTransform transform,
    DeepGp gp,
    List<Event> decisions,
    Optional<CurveModel> curve,
    Optional<Coarser> coarser) {
  /** Noise below this share of the response's spread is taken for rounding. */
  private static final double LEAST_NOISE = 0.01;

  public Emulator {
    decisions = List.copyOf(decisions);
  }

  /** One that has no model of a curve, or of coarse runs. */
  public Emulator(
      InputSpace space,
      String response,
      Observations runs,
      int[] order,
      ResponseTransform transform,
      DeepGp gp,
      List<Event> decisions) {
    this(
        space, response, runs, order, transform, gp, decisions, Optional.empty(), Optional.empty());
  }

  /** A model of these runs under a given transform, ready to be fitted. */
  public static Emulator unfitted(
      Specification spec,
      InputSpace space,
      String response,
      Observations runs,
      int[] order,
      ResponseTransform transform) {
    Observations successful = runs.select(order);
    TrainingSet data =
        new TrainingSet(
            space.codeWithoutLevel(successful.inputs()),
            Arrays.stream(successful.responses()).map(transform::apply).toArray());
    return new Emulator(
        space, response, runs, order, transform, DeepGp.unfitted(spec, data), List.of());
  }

  /** The same with the response standardised, on some scale. */
  public static Emulator unfitted(
      Specification spec, InputSpace space, String response, Observations runs, Scale scale) {
    Observations own = runs.atLastLevel(space);
    return standardised(spec, space, response, own, own.sorted(own.succeeded()), scale);
  }

  private static Emulator standardised(
      Specification spec,
      InputSpace space,
      String response,
      Observations runs,
      int[] order,
      Scale scale) {
    Observations lows = runs.lowest();
    if (scale.equals(Scale.LOG) && lows.range().getMin() <= 0) {
      throw new BadInputException(
          "The response '"
              + response
              + "' is "
              + Numbers.exact(lows.range().getMin())
              + " in run "
              + (lows.best(false) + 1)
              + ", and a log scale needs values above 0. Fit it with the setting 'transform' on"
              + " auto or none.");
    }
    boolean enough = runs.succeeded().length >= TrainingSet.FEWEST_RUNS && runs.varies();
    return unfitted(
        spec,
        space,
        response,
        runs,
        order,
        enough
            ? ResponseTransform.of(runs.select(order).responses(), scale)
            : new ResponseTransform(scale, 0, 1));
  }

  public Specification spec() {
    return gp.spec();
  }

  public boolean fitted() {
    return gp.fitted() || curve.isPresent();
  }

  public boolean isCurve() {
    return runs.isCurve();
  }

  /** Where its curve is predicted. */
  public double[] abscissae() {
    return curve.map(own -> own.code().grid()).orElseGet(runs::grid);
  }

  /** The fitted model of its curve. It is an error, which gives the cause, if there is none yet. */
  public CurveModel fittedCurve() {
    return curve.orElseThrow(this::notFitted);
  }

  /** The models of single numbers of which it consists: those of its curve, or else itself. */
  public List<Emulator> parts() {
    return curve.map(CurveModel::parts).orElse(List.of(this));
  }

  /** The one of its {@link #parts} that stands for it where a single model is needed. */
  public Emulator lead() {
    return curve.map(CurveModel::lead).orElse(this);
  }

  public Emulator with(CurveModel model) {
    return new Emulator(
        space, response, runs, order, transform, gp, decisions, Optional.of(model), coarser);
  }

  public Emulator with(Coarser below) {
    return new Emulator(
        space, response, runs, order, transform, gp, decisions, curve, Optional.of(below));
  }

  /** The model of a number at the coarsest level on which it rests. That has the warping. */
  public Emulator coarsest() {
    return support().map(Emulator::coarsest).orElse(this);
  }

  /** The model of the level on which that of a number rests directly, if there is one. */
  public Optional<Emulator> support() {
    return gp.link().flatMap(link -> coarser.flatMap(own -> own.at(link.gap())));
  }

  /** Whether its predictions rest on coarse runs, in any of its parts. */
  public boolean linked() {
    return parts().stream().anyMatch(part -> part.gp.link().isPresent());
  }

  boolean noisy() {
    return gp.fitted() && StatUtils.percentile(gp.noiseVariances(), 50) > LEAST_NOISE * LEAST_NOISE;
  }

  /** The typical sd of the noise, in the response's units. */
  public double noise() {
    return Math.sqrt(StatUtils.percentile(gp.noiseVariances(), 50)) * transform.slope(0);
  }

  /** Why the runs cannot be fitted, if they cannot. */
  public Optional<String> obstacle() {
    int successes = runs.succeeded().length;
    if (successes < TrainingSet.FEWEST_RUNS) {
      return Optional.of(
          "A fit needs at least "
              + TrainingSet.FEWEST_RUNS
              + " successful runs"
              + space.fidelity().map(own -> " at " + own.describe(own.last())).orElse("")
              + ", and '"
              + response
              + "' has "
              + successes
              + ".");
    }
    return runs.varies()
        ? Optional.empty()
        : Optional.of("The response '" + response + "' does not vary, so there is nothing to fit.");
  }

  /** The fitted deep GP. It is an error, which gives the cause, if there is none yet. */
  public DeepGp fittedGp() {
    if (curve.isPresent()) {
      throw Feature.needed(response);
    }
    if (!fitted()) {
      throw notFitted();
    }
    return gp;
  }

  public BadInputException notFitted() {
    return new BadInputException("The model is not fitted yet. " + obstacle().orElse(""));
  }

  /** Those of some test runs that are not among its own, which it would predict too well. */
  public Observations unseen(Observations test) {
    PointSet own = PointSet.of(space.code(runs.inputs()), PointSet.ROUNDED);
    double tolerance = RunMerge.tolerance(runs);
    double[][] coded = space.code(test.inputs());
    return test.select(
        IntStream.range(0, test.size())
            .filter(
                i -> {
                  int run = own.find(Columns.point(coded, i));
                  return run < 0
                      || !(RunMerge.gap(runs.responses()[run], test.responses()[i], tolerance)
                          <= 1);
                })
            .toArray());
  }

  public Emulator withGp(DeepGp other) {
    return new Emulator(space, response, runs, order, transform, other, decisions, curve, coarser);
  }

  /** The same model, which leaves other parts open. */
  Emulator with(Specification other) {
    return withGp(gp.with(other));
  }

  /** The same model in a space that differs only in its rules. */
  Emulator in(InputSpace other) {
    return new Emulator(
        other,
        response,
        runs,
        order,
        transform,
        gp,
        decisions,
        curve.map(own -> own.map(part -> part.in(other))),
        coarser.map(own -> own.with(own.model().in(other))));
  }

  /**
   * The same study on other runs, to be fitted. The runs that its chains know keep their places.
   */
  public Emulator withRuns(Observations given, Scale scale) {
    Observations other = given.atLastLevel(space);
    BitSet usable = new BitSet();
    Arrays.stream(other.succeeded()).forEach(usable::set);
    int[] next =
        IntStream.concat(
                Arrays.stream(order).filter(usable::get),
                Arrays.stream(other.sorted(other.succeeded())))
            .distinct()
            .toArray();
    return standardised(spec(), space, response, other, next, scale).noting(decisions);
  }

  /** The same runs on their own scale, from which they never move to a logarithm, to be fitted. */
  Emulator withoutLogarithm() {
    return unfitted(
            spec().undecided().settling(Specification.Part.SCALE), space, response, runs, Scale.OWN)
        .noting(decisions);
  }

  /** Whether it has had one and the same value in all its runs, of which there is at least one. */
  public boolean constant() {
    return !runs.varies() && order.length > 0;
  }

  public Emulator noting(List<Event> more) {
    return new Emulator(
        space,
        response,
        runs,
        order,
        transform,
        gp,
        Stream.concat(decisions.stream(), more.stream()).toList(),
        curve,
        coarser);
  }
}
