package org.dgpnodes.simulate.process;

import java.util.List;

/**
 * One of the programs that a run starts in turn.
 *
 * @param label what a failure calls it; empty if it is the only one
 * @param words the program and its arguments
 */
public record Stage(String label, List<String> words) {}
