package org.dgpnodes.dgp;

/**
 * One draw of the coarser response at a linked model's runs, where it may never have been
 * simulated.
 *
 * @param draw the index of the coarser model's draw that goes with it
 * @param values in that model's standardised units
 * @param anchors the values round which the link was linearised
 * @param responses what the runs would have given if the coarser response were at the anchors
 */
public record CoarseSample(int draw, double[] values, double[] anchors, double[] responses) {}
