/** Charts and the HTML report. */
@NullMarked
package org.dgpnodes.report;

import org.jspecify.annotations.NullMarked;
