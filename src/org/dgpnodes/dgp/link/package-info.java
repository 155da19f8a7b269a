/** Fitting the link between two levels of a simulator. */
@NullMarked
package org.dgpnodes.dgp.link;

import org.jspecify.annotations.NullMarked;
