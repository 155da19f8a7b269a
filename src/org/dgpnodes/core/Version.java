package org.dgpnodes.core;

import java.util.Objects;

/** The version of this program, as its package's manifest states it. */
public final class Version {
  public static final String CURRENT =
      Objects.requireNonNullElse(
          Version.class.getPackage().getImplementationVersion(), "unreleased");

  private Version() {}
}
