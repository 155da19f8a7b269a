package org.dgpnodes.acquire;

/**
 * What to acquire.
 *
 * @param level for contour entropy, in the user's units
 * @param repeats whether a point that has been run with success may be run again
 * @param refine whether picks may move off the candidates, by local search
 */
public record Request(
    Criterion criterion,
    int batch,
    double level,
    boolean maximise,
    boolean repeats,
    boolean refine) {}
