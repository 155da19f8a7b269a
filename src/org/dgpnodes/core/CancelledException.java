package org.dgpnodes.core;

/** The user stopped the work. */
public final class CancelledException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CancelledException() {
    super("Cancelled.");
  }
}
