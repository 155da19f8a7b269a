package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;

/** Everything that a criterion is made from. */
public final class Situation {
  private final Posterior posterior;
  private final Question question;
  private final CandidateSet points;
  private final Work work;

  /** Responses that fail in the same runs share a classifier. */
  private final Map<List<Observations.Status>, SuccessProbability> byOutcomes = new HashMap<>();

  public Situation(Posterior posterior, Question question, CandidateSet points, Work work) {
    this.posterior = posterior;
    this.question = question;
    this.points = points;
    this.work = work;
  }

  /** The same with its candidates and reference points at the last level of any fidelity. */
  Situation atLastLevel() {
    InputSpace space = model().space();
    double[][] reference = points.reference();
    return space.fidelity().isEmpty()
        ? this
        : new Situation(
            posterior,
            question,
            new CandidateSet(
                space.atLastLevel(points.candidates()),
                points.pending(),
                reference == null ? null : space.atLastLevel(reference),
                points.mostReference(),
                points.doubts()),
            work);
  }

  Posterior posterior() {
    return posterior;
  }

  Surrogate model() {
    return posterior.model();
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

  /**
   * The models of the responses that matter. A run must succeed even if its inputs are all that
   * does.
   */
  List<Emulator> responses() {
    return question.responses().isEmpty()
        ? List.of(model().first())
        : question.responses().stream().map(model()::emulator).toList();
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
}
