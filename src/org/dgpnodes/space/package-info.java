/** The inputs of a study, their coding, and space-filling designs. */
@NullMarked
package org.dgpnodes.space;

import org.jspecify.annotations.NullMarked;
