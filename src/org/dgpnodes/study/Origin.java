package org.dgpnodes.study;

/**
 * Why a run was made.
 *
 * @param round the round that chose an acquired run, counted from 1; otherwise 0
 */
public record Origin(Kind kind, int round) {
  public static final Origin DESIGN = new Origin(Kind.DESIGN, 0);
  public static final Origin IMPORTED = new Origin(Kind.IMPORTED, 0);
  public static final Origin VERIFICATION = new Origin(Kind.VERIFICATION, 0);

  /** The kinds of origin. */
  public enum Kind {
    DESIGN,
    ACQUIRED,
    IMPORTED,
    VERIFICATION
  }

  public static Origin acquired(int round) {
    return new Origin(Kind.ACQUIRED, round);
  }

  public String text() {
    return switch (kind) {
      case DESIGN -> "initial design";
      case ACQUIRED -> "acquired in round " + round;
      case IMPORTED -> "imported";
      case VERIFICATION -> "verification";
    };
  }
}
