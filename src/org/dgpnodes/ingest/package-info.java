/** Every guess about a user's table: which columns are what, and which values are no results. */
@NullMarked
package org.dgpnodes.ingest;

import org.jspecify.annotations.NullMarked;
