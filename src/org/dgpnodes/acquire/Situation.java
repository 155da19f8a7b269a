package org.dgpnodes.acquire;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Observations;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;

/** Everything that a criterion is made from. */
public final class Situation {
  private final Surrogate model;
  private final Question question;
  private final Function<Emulator, Predictor> predictors;
  private final CandidateSet points;
  private final Work work;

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
    return question.responses().stream()
        .map(name -> model.emulators().get(model.responses().indexOf(name)))
        .toList();
  }

  Predictor predictor(Emulator response) {
    return predictors.apply(response);
  }

  SuccessProbability success(Emulator response) {
    return byOutcomes.computeIfAbsent(
        response.runs().statuses(), outcomes -> new SuccessProbability(response, work));
  }
}
