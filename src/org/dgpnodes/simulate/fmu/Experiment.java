package org.dgpnodes.simulate.fmu;

import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;

/** The stretch of time that is simulated. Whatever is not stated is NaN. */
record Experiment(double start, double stop, double step, double tolerance) {
  /** As many points as a curve keeps. */
  private static final int USUAL_STEPS = 500;

  private static final int MOST_STEPS = 10_000_000;

  /** A share of a step that is only rounding. */
  private static final double SLACK = 1e-6;

  /**
   * This default experiment, with the user's stop time and step where those are not NaN.
   *
   * @param evenSteps whether the FMU needs all its steps to be of one size
   */
  Experiment with(double givenStop, double givenStep, boolean evenSteps) {
    double from = Double.isNaN(start) ? 0 : start;
    double to = Double.isNaN(givenStop) ? stop : givenStop;
    if (Double.isNaN(to)) {
      throw new BadInputException(
          "The FMU does not say how long it is to be simulated. Give that in the setting"
              + " 'stop-time'.");
    }
    if (!(to > from)) {
      throw new BadInputException(
          "The FMU starts at the time "
              + Numbers.exact(from)
              + ", so the setting 'stop-time' must be later.");
    }
    double size = givenStep > 0 ? givenStep : step > 0 ? step : (to - from) / USUAL_STEPS;
    Experiment whole = new Experiment(from, to, size, tolerance);
    if (whole.steps() > MOST_STEPS) {
      throw new BadInputException(
          "To simulate "
              + whole.text()
              + " takes more than ten million steps. Raise the setting 'time-step'.");
    }
    if (evenSteps && Math.abs((to - from) / size - (double) whole.steps()) > SLACK) {
      throw new BadInputException(
          "This FMU cannot shorten its last step, so it cannot go "
              + whole.text()
              + ". Change the setting 'stop-time' or 'time-step'.");
    }
    return whole;
  }

  /** The last may be shorter than the others. */
  long steps() {
    return Math.max(1, (long) Math.ceil((stop - start) / step - SLACK));
  }

  String text() {
    return inStepsOf(Numbers.exact(step));
  }

  String inStepsOf(String size) {
    return "from " + Numbers.exact(start) + " to " + Numbers.exact(stop) + " in steps of " + size;
  }
}
