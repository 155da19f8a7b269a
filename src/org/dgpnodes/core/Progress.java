package org.dgpnodes.core;

/** The handle through which long work reports and is cancelled. Any thread may call it. */
public interface Progress {
  Progress SILENT = new Progress() {};

  /** Says how far the work has come, from 0 to 1. */
  default void advance(double fraction, String activity) {}

  /** Tells the user something worth keeping. */
  default void note(String message) {}

  /** Tells the user something that may need their action. */
  default void warn(String message) {}

  default boolean cancelled() {
    return false;
  }
}
