package org.dgpnodes.acquire;

/**
 * What to acquire.
 *
 * @param repeats whether a point that has been run with success may be run again
 * @param refine whether picks may move off the candidates, by local search
 * @param listed whether the candidates come from a list, whose levels of any fidelity must be kept
 */
public record Request(
    CriterionName criterion,
    int batch,
    boolean repeats,
    boolean refine,
    boolean listed,
    Purse purse) {}
