package org.dgpnodes.study;

import java.util.Map;

/**
 * How one session of a study is run. All of it may differ from the session before.
 *
 * @param budget the most runs in all
 * @param batch how many runs a round chooses
 * @param busyWorkers how many runs to keep under way at all times; 0 to wait for each batch
 * @param question the settings that say what the study is for, which are recorded with it
 */
public record Schedule(
    int budget, int batch, int busyWorkers, boolean retryFailed, Map<String, String> question) {}
