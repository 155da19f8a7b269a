/** The rules by which responses are read from a program's output. */
@NullMarked
package org.dgpnodes.simulate.read;

import org.jspecify.annotations.NullMarked;
