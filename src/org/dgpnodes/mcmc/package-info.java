/** Markov chain moves and convergence diagnostics. Nothing here knows of Gaussian processes. */
@NullMarked
package org.dgpnodes.mcmc;

import org.jspecify.annotations.NullMarked;
