/** Charts and the HTML report. */
@NullMarked
package org.dgpnodes.plot;

import org.jspecify.annotations.NullMarked;
