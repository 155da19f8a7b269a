/** Markov chain Monte Carlo for the deep GP. Start reading at {@code GibbsSampler}. */
@NullMarked
package org.dgpnodes.dgp.sampler;

import org.jspecify.annotations.NullMarked;
