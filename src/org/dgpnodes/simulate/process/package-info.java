/** The user's program as a simulator, with a folder for each run. */
@NullMarked
package org.dgpnodes.simulate.process;

import org.jspecify.annotations.NullMarked;
