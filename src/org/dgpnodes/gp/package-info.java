/** Kernels and one Gaussian process, dense or under the Vecchia approximation. */
@NullMarked
package org.dgpnodes.gp;

import org.jspecify.annotations.NullMarked;
