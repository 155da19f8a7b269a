package org.dgpnodes.study;

import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.NestedDesign;

/**
 * How many runs a study asks for at a time.
 *
 * @param start the size of the initial design, runs that exist already included
 * @param batch how many runs a round chooses
 * @param busyWorkers how many runs to keep under way at all times; 0 to wait for each batch
 */
public record Schedule(int start, int batch, int busyWorkers) {

  /** Five runs for each input and at least ten, with work for every worker, within the budget. */
  public static int usualStart(int inputs, int busyWorkers, int budget) {
    return Math.min(budget, Math.max(Math.max(10, 5 * inputs), busyWorkers));
  }

  /**
   * The same in a space. A fidelity gets twice as many, most of them coarse, while that takes under
   * half of the budgets.
   */
  public static int usualStart(InputSpace space, int busyWorkers, Stopping rules) {
    int usual = usualStart(space.varied().length, busyWorkers, rules.budget());
    if (space.fidelity().isEmpty()) {
      return usual;
    }
    int fewest =
        Math.min(rules.budget(), NestedDesign.FEWEST_RUNS * space.fidelity().get().levels() + 6);
    int start = Math.min(2 * usual, Math.max(usual, rules.budget() / 2));
    while (start > fewest && rules.cost().shareOfDesign(space, start) > 0.5) {
      start--;
    }
    return Math.max(fewest, start);
  }
}
