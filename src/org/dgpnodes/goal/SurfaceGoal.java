package org.dgpnodes.goal;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;

/** An accurate surface everywhere. Its answer is the model itself. */
record SurfaceGoal(Question.Surface question) implements Goal {
  /** The default model's draws are nearly independent, and this many rank candidates well. */
  private static final int DEFAULT_DRAWS = 48;

  /**
   * A cross-validated RMSE, as a share of the response's standard deviation. See the loop's gain in
   * docs/results.md.
   */
  private static final double SMALL_ERROR = 0.05;

  @Override
  public Optional<Question> within(Surrogate model) {
    List<Quantity> fitted =
        question.responses().stream()
            .filter(name -> model.emulator(name).fitted())
            .map(Quantity::of)
            .toList();
    return fitted.isEmpty() ? Optional.empty() : Optional.of(new Question.Surface(fitted));
  }

  @Override
  public CriterionName criterion(Surrogate model) {
    return question.responses().stream()
            .map(model::emulator)
            .filter(Emulator::fitted)
            .map(Emulator::lead)
            .anyMatch(SurfaceGoal::warpingInDoubt)
        ? CriterionName.BLEND
        : CriterionName.ALC;
  }

  /**
   * The blend seeks out the places where the draws disagree about the warping. Once few errors are
   * left to explain, it drifts to the boundary, and ALC places the runs better.
   */
  private static boolean warpingInDoubt(Emulator model) {
    double[] heldOut = model.gp().calibration().heldOut().means();
    return model.spec().deepAndCentred()
        && (heldOut.length == 0
            || MathArrays.distance(heldOut, model.gp().data().response())
                > SMALL_ERROR * Math.sqrt(heldOut.length));
  }

  @Override
  public int draws(Surrogate model) {
    return question.responses().stream()
            .anyMatch(name -> model.emulator(name).spec().deepAndCentred())
        ? DEFAULT_DRAWS
        : Integer.MAX_VALUE;
  }

  @Override
  public Answer answer(Posterior posterior, Work work) {
    return Answer.NONE;
  }

  @Override
  public double remaining(Posterior posterior, double error, Work work) {
    return error;
  }

  @Override
  public Optional<String> levelledOff(Surrogate model, List<Checkpoint> rounds, int patience) {
    return Checkpoint.levelledOff(rounds, patience, "the error");
  }
}
