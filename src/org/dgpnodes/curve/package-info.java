/** Responses that are curves: their points, their features, and their coding as a few numbers. */
@NullMarked
package org.dgpnodes.curve;

import org.jspecify.annotations.NullMarked;
