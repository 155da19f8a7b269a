package org.knime.core.node;

public final class KNIMEConstants {
  /** Not final here, or the compiler would copy their values. */
  public static int MAJOR;

  public static int MINOR;
}
