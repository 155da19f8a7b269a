/** How the parts of a model that the user left open are chosen, and cross-validation. */
@NullMarked
package org.dgpnodes.dgp.select;

import org.jspecify.annotations.NullMarked;
