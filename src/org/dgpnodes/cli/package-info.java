/** The command line: a thin adapter from flags and files to the steps. */
@NullMarked
package org.dgpnodes.cli;

import org.jspecify.annotations.NullMarked;
