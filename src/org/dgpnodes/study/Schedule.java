package org.dgpnodes.study;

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
}
