import java.util.Locale;

/** A stand-in for your simulator: a column that barely bends until its load makes it buckle. */
public final class Column {
  private Column() {}

  /** Takes the load and the length, and prints the deflection. */
  public static void main(String[] args) {
    double load = Double.parseDouble(args[0]);
    double length = Double.parseDouble(args[1]);
    double excess = load * length * length / 20 - 1;
    double deflection = 0.3 * length * Math.tanh(Math.sqrt(excess + Math.hypot(excess, 0.02)));
    System.out.printf(Locale.ROOT, "deflection = %.6f%n", deflection);
  }
}
