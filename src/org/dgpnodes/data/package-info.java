/** The runs of a study and the columns that they fill, whatever model is fitted to them. */
@NullMarked
package org.dgpnodes.data;

import org.jspecify.annotations.NullMarked;
