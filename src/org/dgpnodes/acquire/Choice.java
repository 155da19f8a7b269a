package org.dgpnodes.acquire;

import org.dgpnodes.core.Columns;

/**
 * The next runs.
 *
 * @param candidates in the user's units, followed by any points that local search found
 * @param scores each candidate's criterion before any pick
 * @param picks indices of candidates, in the order in which they were chosen
 * @param pickScores each pick's criterion, given the picks before it
 */
public record Choice(double[][] candidates, double[] scores, int[] picks, double[] pickScores) {

  public double[][] points() {
    return Columns.select(candidates, picks);
  }
}
