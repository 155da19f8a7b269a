package org.dgpnodes.simulate.fmu.runner;

/** Ends a run. Its message is the reason that the user sees. */
final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  RunFailure(String reason) {
    super(reason);
  }
}
