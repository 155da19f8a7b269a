/** The deep GP: its specification, Gibbs sampler, posterior draws and predictions. */
@NullMarked
package org.dgpnodes.model;

import org.jspecify.annotations.NullMarked;
