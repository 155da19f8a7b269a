/** What answers a run: a built-in function, a table of finished runs, or the user's own program. */
@NullMarked
package org.dgpnodes.simulate;

import org.jspecify.annotations.NullMarked;
