/** Choosing the next runs: criteria, batches, local search, and keeping clear of failures. */
@NullMarked
package org.dgpnodes.acquire;

import org.jspecify.annotations.NullMarked;
