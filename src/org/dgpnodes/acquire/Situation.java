package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;

/** Everything that a criterion is made from. */
public final class Situation {
  private final Surrogate model;
  private final Question question;
  private final Function<Emulator, Predictor> predictors;
  private final CandidateSet points;
  private final Work work;

  private final Map<String, Predictor> byResponse = new HashMap<>();

  /** Responses that fail in the same runs share a classifier. */
  private final Map<List<Observations.Status>, SuccessProbability> byOutcomes = new HashMap<>();

  /** {@code predictors} gives the predictor for each response of the question. */
  public Situation(
      Surrogate model,
      Question question,
      Function<Emulator, Predictor> predictors,
      CandidateSet points,
      Work work) {
    this.model = model;
    this.question = question;
    this.predictors = predictors;
    this.points = points;
    this.work = work;
  }

  Surrogate model() {
    return model;
  }

  Question question() {
    return question;
  }

  CandidateSet points() {
    return points;
  }

  Work work() {
    return work;
  }

  /** The models of the responses that matter. */
  List<Emulator> responses() {
    return question.responses().stream().map(model::emulator).toList();
  }

  Predictor predictor(Emulator response) {
    return byResponse.computeIfAbsent(response.response(), name -> predictors.apply(response));
  }

  SuccessProbability success(Emulator response) {
    return byOutcomes.computeIfAbsent(
        response.runs().statuses(),
        outcomes -> new SuccessProbability(response, points.candidates(), work));
  }

  /** The different classifiers of the responses that matter. */
  List<SuccessProbability> successes() {
    return responses().stream().map(this::success).distinct().toList();
  }

  /**
   * The worth of runs that must give every response, from the logarithm of their gain if they do.
   */
  Criterion.Worth discounted(double[][] at, double[] logGains) {
    double[] discount = Columns.filled(logGains.length, 1);
    for (SuccessProbability success : successes()) {
      double[] own = success.discount(at);
      Arrays.setAll(discount, i -> Math.min(discount[i], own[i]));
    }
    return new Criterion.Worth(
        IntStream.range(0, discount.length)
            .mapToDouble(i -> logGains[i] + Math.log(discount[i]))
            .toArray(),
        Arrays.stream(logGains).map(Math::exp).toArray());
  }

  /** The noise-free prediction of each response that matters, by name. */
  Map<String, Predictive> predict(double[][] at) {
    return predict(at, new double[at.length][0]);
  }

  /** The same, once some pending runs have returned what is expected of them. */
  Map<String, Predictive> predict(double[][] at, double[][] pending) {
    return responses().stream()
        .collect(
            Collectors.toMap(
                Emulator::response,
                response -> KrigingBeliever.at(predictor(response), at, pending, work)));
  }
}
