/** How good a model is, and what it says: scores, cross-validation and sensitivity. */
@NullMarked
package org.dgpnodes.analyse;

import org.jspecify.annotations.NullMarked;
