package org.dgpnodes.acquire;

import java.util.List;

/**
 * What the runs are for.
 *
 * @param responses the names of the responses that matter
 * @param level for a limit, in the response's units
 * @param objectives what makes a design the best
 */
public record Question(List<String> responses, double level, List<Objective> objectives) {}
