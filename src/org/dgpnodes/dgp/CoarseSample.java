package org.dgpnodes.dgp;

/**
 * One draw of the coarser response at a linked model's runs, where it may never have been
 * simulated.
 *
 * @param draw the index of the coarser model's draw that goes with it
 * @param values of that draw's surface, in its standardised units
 */
public record CoarseSample(int draw, double[] values) {}
