package org.dgpnodes.analyse.calibration;

/** When a calibration allows for what the simulator lacks. */
public enum Discrepancy {
  /** Where no setting of the inputs explains the measurements. */
  AUTO,
  NONE,
  ALWAYS
}
