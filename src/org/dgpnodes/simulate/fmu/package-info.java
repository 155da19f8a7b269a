/** Co-simulation FMUs of FMI 2 and 3, as the first stage of a run. */
@NullMarked
package org.dgpnodes.simulate.fmu;

import org.jspecify.annotations.NullMarked;
