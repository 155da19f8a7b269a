package org.dgpnodes.core;

/** The sizes past which work is refused at once, instead of failing slowly. */
public enum Limits {
  RUNS(200_000, "runs"),
  INPUTS(100, "inputs"),
  LEVELS(30, "levels"),
  CODED_INPUTS(200, "inputs and levels"),
  RESPONSES(100, "responses"),
  CURVE_POINTS(2_000, "points"),
  MEASUREMENTS(10_000, "measurements"),
  MEASURED_MEANS(300, "different pairs of a response and its conditions"),
  NEW_CONDITIONS(5_000, "conditions to predict"),
  RULES(50, "rules"),
  RULE_LENGTH(1_000, "characters"),
  FORMULA_LIST_LENGTH(100_000, "characters"),
  FORMULA_NESTING(100, "levels of brackets, signs and powers"),
  FORMULA_TERMS(10_000, "terms"),
  FORMULA_DEPTH(600, "levels of operations"),
  CANDIDATES(200_000, "candidates"),
  DRAWS(200_000, "draws"),
  ROWS(2_000_000, "rows"),
  COLUMNS(2_000, "columns"),
  LINE_LENGTH(1_000_000, "characters in one line"),
  TEXT_BYTES(256L << 20, "bytes of text"),
  MODEL_BYTES(1L << 30, "bytes of model");

  private final long most;
  private final String unit;

  Limits(long most, String unit) {
    this.most = most;
    this.unit = unit;
  }

  public int most() {
    return (int) most;
  }

  public void check(long count, String subject) {
    if (count > most) {
      throw new BadInputException(
          subject + " has " + count + " " + unit + ", and the limit is " + most + ".");
    }
  }

  /** As {@link #check}, for a count that is still growing. */
  public void checkSoFar(long count, String subject) {
    if (count > most) {
      throw new BadInputException(
          subject + " has more than the limit of " + most + " " + unit + ".");
    }
  }

  /** Refuses a job whose estimated memory does not fit in this JVM's heap. */
  public static void checkMemory(double bytes, String job) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > 0.85 * heap) {
      throw new BadInputException(
          job
              + " needs about "
              + ((long) bytes >> 20)
              + " MB of memory, and Java may use "
              + (heap >> 20)
              + " MB in all. Raise -Xmx (in knime.ini, or in DGP_JAVA_OPTS for the command line).");
    }
  }
}
