/** Models on disk: the model file, and draws as JSON. */
@NullMarked
package org.dgpnodes.store;

import org.jspecify.annotations.NullMarked;
