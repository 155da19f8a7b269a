package org.dgpnodes.linalg;

/** Decides once which loops this JVM runs. */
final class Backend {
  static final boolean VECTOR = vectorApiUsable();

  private Backend() {}

  private static boolean vectorApiUsable() {
    try {
      return Rows.FUSED
          && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
          && VectorLoops.suitsProcessor();
    } catch (LinkageError incubatingApiChanged) {
      return false;
    }
  }
}
