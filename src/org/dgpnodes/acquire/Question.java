package org.dgpnodes.acquire;

import java.util.List;
import org.dgpnodes.surrogate.Emulator;

/**
 * What the runs are for.
 *
 * @param responses the models of the responses that matter
 * @param level for a limit, in the response's units
 * @param maximise for the best design, whether that has the highest response
 */
public record Question(List<Emulator> responses, double level, boolean maximise) {}
