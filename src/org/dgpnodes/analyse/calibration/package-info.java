/** The inputs behind measurements, and predictions that allow for what the simulator lacks. */
@NullMarked
package org.dgpnodes.analyse.calibration;

import org.jspecify.annotations.NullMarked;
