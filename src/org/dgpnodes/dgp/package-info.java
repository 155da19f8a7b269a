/**
 * The deep GP for one coded response: its specification, its draws, and predictions from them. It
 * knows no names or units.
 */
@NullMarked
package org.dgpnodes.dgp;

import org.jspecify.annotations.NullMarked;
