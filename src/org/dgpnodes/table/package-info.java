/** Named columns, and reading and writing them as text. */
@NullMarked
package org.dgpnodes.table;

import org.jspecify.annotations.NullMarked;
