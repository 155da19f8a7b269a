/** Runs, transforms and predictions in the user's names and units. */
@NullMarked
package org.dgpnodes.surrogate;

import org.jspecify.annotations.NullMarked;
