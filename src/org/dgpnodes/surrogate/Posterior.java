package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.space.InputSpace;

/**
 * All that may be asked of a model, in the user's units: marginals with or without noise, sampled
 * surfaces, and itself given runs under way. The transforms and the calibration of the intervals
 * are inside it, so every criterion and analysis sees the same model.
 *
 * @param pending runs under way, which are believed to return what is expected of them
 */
public record Posterior(Surrogate model, Sampling sampling, double[][] pending) {
  public static Posterior of(Surrogate model, Sampling sampling) {
    return new Posterior(model, sampling, new double[model.space().size()][0]);
  }

  public InputSpace space() {
    return model.space();
  }

  public long seed() {
    return sampling.seed();
  }

  /** The same from at most this many draws, unless the user has set their number. */
  public Posterior thinned(int draws) {
    return sampling.draws() > 0
        ? this
        : new Posterior(model, new Sampling(sampling.latent(), draws, seed()), pending);
  }

  /** The same once these runs, and no others, are under way. */
  public Posterior given(double[][] underWay) {
    return new Posterior(model, sampling, underWay);
  }

  /** The part that is about one fitted response, whatever is under way. */
  public Predictor predictor(String response) {
    return sampling.of(model.emulator(response));
  }

  /**
   * The distribution of the noise-free surfaces at some points. What looks like noise in a part of
   * a curve is mostly detail that the runs have not resolved, so that stays in.
   */
  public Prediction at(double[][] points, Work work) {
    return new Prediction(
        model,
        points,
        name ->
            pending[0].length == 0
                ? predictor(name).at(points, !model.responses().contains(name), work)
                : KrigingBeliever.pooled(predictor(name), points, pending, work),
        work);
  }

  /** The distribution of new runs at some points, noise and all. */
  public Prediction ofRunsAt(double[][] points, Work work) {
    return new Prediction(model, points, name -> predictor(name).at(points, true, work), work);
  }

  /**
   * The distribution of runs whose noise is known, so that only the model's doubt is left.
   *
   * @param scores the noise in its standard deviations, by noisy response and point
   */
  public Prediction withNoise(double[][] points, List<String> noisy, double[][] scores, Work work) {
    Prediction surfaces = at(points, work);
    return new Prediction(
        model,
        points,
        name ->
            noisy.contains(name)
                ? surfaces
                    .of(name)
                    .shifted(predictor(name).at(points, true, work), scores[noisy.indexOf(name)])
                : surfaces.of(name),
        work);
  }

  /** Each of the model's runs as predicted from the others, or NaN where it lacks the response. */
  public Prediction heldOut(Work work) {
    return new Prediction(
        model,
        model.first().runs().inputs(),
        name -> {
          Observations runs = model.emulator(name).runs();
          int[] succeeded = runs.succeeded();
          return predictor(name)
              .leaveOneOut(work)
              .select(
                  IntStream.range(0, runs.size())
                      .map(run -> Math.max(-1, Arrays.binarySearch(succeeded, run)))
                      .toArray());
        },
        work);
  }

  /** The number of draws that the best sampled of these responses has, and at least 1. */
  public int draws(List<String> responses) {
    return model.parts(responses).stream()
        .filter(name -> model.emulator(name).fitted())
        .mapToInt(name -> predictor(name).draws().size())
        .max()
        .orElse(1);
  }

  /**
   * The noise-free prediction under each draw of some responses. Their equal mixture is the
   * posterior.
   */
  public List<Prediction> byDraw(List<String> responses, double[][] points, Work work) {
    int count = draws(responses);
    Limits.checkMemory(
        48.0 * model.parts(responses).size() * count * points[0].length,
        "Scoring " + points[0].length + " candidates with " + count + " draws");
    Map<String, List<Predictive>> all =
        model.parts(responses).stream()
            .filter(name -> model.emulator(name).fitted())
            .collect(
                Collectors.toMap(
                    name -> name,
                    name -> KrigingBeliever.byDraw(predictor(name), points, pending, work)));
    return IntStream.range(0, count)
        .mapToObj(
            draw ->
                new Prediction(
                    model,
                    points,
                    name -> {
                      List<Predictive> own = Objects.requireNonNull(all.get(name));
                      return own.get(draw % own.size());
                    },
                    work.withThreads(1)))
        .toList();
  }

  /**
   * One plausible surface of each of some responses, as a function of points. Its own uncertainty
   * is sampled at the anchors, and interpolated between them. It serves one thread.
   */
  public Function<double[][], Values> surface(
      List<String> responses, int index, double[][] anchors) {
    Map<String, Function<double[][], double[]>> surfaces = new HashMap<>();
    for (String name : model.parts(responses)) {
      Emulator own = model.emulator(name);
      surfaces.put(
          name,
          own.fitted()
              ? new Surfaces(predictor(name)).one(index, anchors)
              : points -> new double[] {own.runs().range().getMax()});
    }
    return points -> {
      Map<String, double[]> known = new HashMap<>();
      return Values.at(
              space(),
              points,
              name ->
                  known.computeIfAbsent(
                      name, key -> Objects.requireNonNull(surfaces.get(name)).apply(points)))
          .withCurves(model, point -> index);
    };
  }

  /** Many plausible surfaces of some responses at fixed points, which have these marginals. */
  public List<Values> surfaces(
      List<String> responses, double[][] anchors, Prediction marginals, int count, Work work) {
    double[][] points = marginals.points();
    Map<String, double[][]> scores =
        model.parts(responses).stream()
            .filter(name -> model.emulator(name).fitted())
            .collect(
                Collectors.toMap(
                    name -> name,
                    name -> new Surfaces(predictor(name)).scores(anchors, points, count, work)));
    return IntStream.range(0, count)
        .mapToObj(
            surface ->
                Values.at(
                        space(),
                        points,
                        name -> {
                          Predictive marginal = marginals.of(name);
                          double[][] own = scores.get(name);
                          return IntStream.range(0, marginal.size())
                              .mapToDouble(
                                  i -> marginal.quantileAt(i, own == null ? 0 : own[i][surface]))
                              .toArray();
                        })
                    .withCurves(model, point -> surface))
        .toList();
  }
}
