/** The public Java API. Every other package is internal, and may change in any release. */
@NullMarked
package org.dgpnodes.api;

import org.jspecify.annotations.NullMarked;
