/** Cholesky factors, triangular solves and the inner loops under them. */
@NullMarked
package org.dgpnodes.linalg;

import org.jspecify.annotations.NullMarked;
