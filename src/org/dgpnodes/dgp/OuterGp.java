package org.dgpnodes.dgp;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.gp.Covariance;
import org.dgpnodes.gp.IntegratedVariance;
import org.dgpnodes.gp.Kriging;
import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The outer GP given one draw of the latent layers and the parameters. It is an ordinary GP on that
 * draw's warped inputs, in standardised units.
 */
public final class OuterGp implements ConditionalGp {
  private final Covariance covariance;
  private final WarpedInputs runs;
  private final double[] response;
  private final double scale;
  private final int neighbours;

  /** Made when it is first needed, since a GP that is given further runs never needs it. */
  private @Nullable Kriging factored;

  OuterGp(
      Covariance covariance, WarpedInputs runs, double[] response, double scale, int neighbours) {
    this.covariance = covariance;
    this.runs = runs;
    this.response = response;
    this.scale = scale;
    this.neighbours = neighbours;
  }

  /** The runs that it has been given. */
  public WarpedInputs runs() {
    return runs;
  }

  public double[] response() {
    return response;
  }

  private Kriging kriging() {
    if (factored == null) {
      factored = Kriging.of(covariance, runs.points(), runs.nuggets(), neighbours);
    }
    return factored;
  }

  @Override
  public double scale() {
    return scale;
  }

  @Override
  public double[] mean(WarpedInputs at) {
    return kriging().predict(new double[][] {response}, at.points(), false).means()[0];
  }

  @Override
  public Marginals predict(WarpedInputs at) {
    return scaled(kriging().predict(new double[][] {response}, at.points(), true));
  }

  /** Each run as predicted from the others. Here the variances include the noise. */
  public Marginals leaveOneOut() {
    return scaled(kriging().leaveOneOut(response));
  }

  /** The same for other responses at its runs, which share its correlations but not its τ². */
  public List<Marginals> leaveOneOut(double[][] responses) {
    Kriging.Moments unit = kriging().leaveOneOut(responses);
    double[] scales = scales(responses, unit);
    return IntStream.range(0, responses.length)
        .mapToObj(
            k ->
                new Marginals(
                    unit.means()[k],
                    Arrays.stream(unit.variances()).map(v -> scales[k] * v).toArray()))
        .toList();
  }

  /** The τ² of each such response, as its leave-one-out errors estimate it (Bachoc, 2013). */
  public double[] scales(double[][] responses) {
    return scales(responses, kriging().leaveOneOut(responses));
  }

  private static double[] scales(double[][] responses, Kriging.Moments unit) {
    return IntStream.range(0, responses.length)
        .mapToDouble(
            k ->
                IntStream.range(0, responses[k].length)
                    .mapToDouble(
                        i ->
                            Math.pow(responses[k][i] - unit.means()[k][i], 2) / unit.variances()[i])
                    .average()
                    .orElseThrow())
        .toArray();
  }

  @Override
  public double[][] covariance(WarpedInputs at) {
    double[][] matrix = kriging().covariance(at.points());
    for (double[] row : matrix) {
      Rows.scale(scale, row, row, 0, at.size());
    }
    return matrix;
  }

  @Override
  public double[] varianceReduction(
      WarpedInputs candidates, WarpedInputs reference, double[] weights) {
    return scaled(
        kriging()
            .varianceReduction(
                candidates.points(), candidates.nuggets(), reference.points(), weights));
  }

  /** The variance integrated over the box that bounds a region. */
  public IntegratedVariance integratedVariance(WarpedInputs candidates, WarpedInputs region) {
    IntegratedVariance unit =
        IntegratedVariance.of(
            kriging(), covariance, candidates.points(), candidates.nuggets(), region.points());
    return new IntegratedVariance(scale * unit.current(), scaled(unit.reduction()));
  }

  @Override
  public OuterGp given(WarpedInputs more, double[] responses) {
    return new OuterGp(
        covariance, runs.plus(more), Columns.join(response, responses), scale, neighbours);
  }

  @Override
  public OuterGp through(WarpedInputs at, double[] values) {
    return given(
        new WarpedInputs(at.points(), Columns.filled(at.size(), Specification.SMALLEST_NUGGET)),
        values);
  }

  @Override
  public OuterGp givenSampleAt(WarpedInputs at, RandomGenerator random) {
    double[][] matrix = kriging().covariance(at.points());
    Cholesky cholesky = new Cholesky(at.size(), Loops.create());
    for (int i = 0; i < at.size(); i++) {
      System.arraycopy(matrix[i], 0, cholesky.row(i), 0, at.size());
    }
    double[] nuggets =
        Arrays.stream(at.nuggets()).map(g -> Math.max(g, Specification.LATENT_JITTER)).toArray();
    cholesky.factor(nuggets);
    double[] errors = new double[at.size()];
    cholesky.multiplyTransposed(
        DoubleStream.generate(random::nextGaussian).limit(at.size()).toArray(), errors);
    double[] sample = mean(at);
    Rows.addScaled(Math.sqrt(scale), errors, sample, 0, at.size());
    return given(new WarpedInputs(at.points(), nuggets), sample);
  }

  private Marginals scaled(Kriging.Moments unit) {
    return new Marginals(unit.means()[0], scaled(unit.variances()));
  }

  private double[] scaled(double[] variances) {
    return Arrays.stream(variances).map(v -> scale * v).toArray();
  }
}
