package org.dgpnodes.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.Numbers;

/**
 * The highest von Mises stress in a square plate with an elliptical hole, by CalculiX. The plate is
 * pulled in one direction, and pulled or pushed in the other, so the hot spot changes its place. A
 * quarter of it is meshed with linear elements.
 *
 * @param cells the elements round the hole, and as many outwards
 */
record Plate(int cells) {
  /** The radial size of the elements grows as this power of their number. */
  private static final double GRADING = 2;

  /** The inputs are in the unit cube: the hole's two half-axes, and the ratio of the loads. */
  double stress(double[] x) {
    Path folder = Lab.OUT.resolve("plate");
    AtomicFiles.write(
        folder.resolve("plate.inp"), deck(0.1 + 0.4 * x[0], 0.1 + 0.4 * x[1], 2 * x[2] - 1));
    Lab.numbers(new ProcessBuilder("ccx", "plate").directory(folder.toFile()));
    try (Stream<String> lines = Files.lines(folder.resolve("plate.dat"))) {
      return lines
          .map(
              line -> Arrays.stream(line.strip().split(" +")).mapToDouble(Numbers::parse).toArray())
          .filter(row -> row.length == 8 && !Double.isNaN(row[0]))
          .mapToDouble(s -> Math.sqrt(s[2] * s[2] - s[2] * s[3] + s[3] * s[3] + 3 * s[5] * s[5]))
          .max()
          .orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int node(int round, int out) {
    return 1 + round * (cells + 1) + out;
  }

  private String deck(double a, double b, double ratio) {
    StringBuilder deck = new StringBuilder("*NODE\n");
    for (int round = 0; round <= cells; round++) {
      double angle = Math.PI / 2 * round / cells;
      double edge = 1 / Math.max(Math.cos(angle), Math.sin(angle));
      for (int out = 0; out <= cells; out++) {
        double way = Math.pow((double) out / cells, GRADING);
        deck.append(
            line(
                "%d,%.9f,%.9f",
                node(round, out),
                Math.cos(angle) * (a + way * (edge - a)),
                Math.sin(angle) * (b + way * (edge - b))));
      }
    }
    deck.append("*ELEMENT,TYPE=CPS4,ELSET=ALL\n");
    for (int round = 0; round < cells; round++) {
      for (int out = 0; out < cells; out++) {
        int first = node(round, out);
        int next = node(round + 1, out);
        deck.append(line("%d,%d,%d,%d,%d", first, first, first + 1, next + 1, next));
      }
    }
    deck.append("*MATERIAL,NAME=STEEL\n*ELASTIC\n210000,0.3\n");
    deck.append("*SOLID SECTION,ELSET=ALL,MATERIAL=STEEL\n0.001\n*BOUNDARY\n");
    for (int out = 0; out <= cells; out++) {
      deck.append(line("%d,2,2\n%d,1,1", node(0, out), node(cells, out)));
    }
    deck.append("*STEP\n*STATIC\n*DLOAD\n");
    for (int round = 0; round < cells; round++) {
      deck.append(line("%d,P2,%.9f", node(round, cells - 1), 2 * round < cells ? -1 : -ratio));
    }
    return deck.append("*EL PRINT,ELSET=ALL\nS\n*END STEP\n").toString();
  }

  private static String line(String format, Object... values) {
    return String.format(Locale.ROOT, format + "\n", values);
  }
}
