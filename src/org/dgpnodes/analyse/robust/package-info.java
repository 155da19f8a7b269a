/** Statistics over the parts that are made to a design: quickly for a search, and then closely. */
@NullMarked
package org.dgpnodes.analyse.robust;

import org.jspecify.annotations.NullMarked;
