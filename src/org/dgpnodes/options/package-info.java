/** How a setting is declared, and the values that a user gave. */
@NullMarked
package org.dgpnodes.options;

import org.jspecify.annotations.NullMarked;
