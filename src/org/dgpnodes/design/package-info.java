/** The input space: bounds, coding to the unit cube, and space-filling designs. */
@NullMarked
package org.dgpnodes.design;

import org.jspecify.annotations.NullMarked;
