package org.dgpnodes.simulate;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dgpnodes.core.Progress;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.table.TextFiles;
import org.jspecify.annotations.Nullable;

/** The built-in simulators. */
@SuppressWarnings("ImmutableEnumChecker") // Bounds never change, and the functions are pure.
public enum Benchmark {
  /** The paper's one-dimensional function: wiggly, then flat, then less wiggly. */
  PIECEWISE(List.of(Input.between("x", 0, 1)), 0.1, TestFunctions::piecewise),
  EXPONENTIAL(box(2, -2, 4), 0.1, TestFunctions::exponential),
  /** XFOIL's table for a NACA 2412 section. The steps keep every design on its grid. */
  AIRFOIL(
      List.of(
          new Input("alpha", -4, 22, 0.5, false),
          new Input("log10_reynolds", 5.2, 6.8, 0.1, false),
          new Input("mach", 0, 0.4, 0.05, false)),
      0,
      null),
  BRANIN(
      List.of(Input.between("x1", -5, 10), Input.between("x2", 0, 15)), 0, TestFunctions::branin),
  HARTMANN3(box(3, 0, 1), 0, TestFunctions::hartmann3),
  ISHIGAMI(box(3, -Math.PI, Math.PI), 0, TestFunctions::ishigami);

  private final InputSpace bounds;
  private final double noise;
  private final @Nullable ToDoubleFunction<double[]> function;

  Benchmark(List<Input> inputs, double noise, @Nullable ToDoubleFunction<double[]> function) {
    this.bounds = new InputSpace(inputs);
    this.noise = noise;
    this.function = function;
  }

  public InputSpace space() {
    return bounds;
  }

  /** The standard deviation of the noise with which it is usually observed. */
  public double usualNoise() {
    return noise;
  }

  public List<String> responses() {
    return function == null ? List.of("lift", "drag", "moment") : List.of("y");
  }

  /** A table's responses are never given noise. */
  public Simulator simulator(double noiseSd, long seed) {
    return function == null
        ? new TableSimulator(airfoilTable(), bounds.names(), responses())
        : new FunctionSimulator(
            name().toLowerCase(Locale.ROOT), bounds.names(), function, noiseSd, seed);
  }

  public static Table airfoilTable() {
    return Airfoil.TABLE;
  }

  private static List<Input> box(int dimensions, double lower, double upper) {
    return IntStream.rangeClosed(1, dimensions)
        .mapToObj(j -> Input.between("x" + j, lower, upper))
        .toList();
  }

  /** Read on first use. */
  private static final class Airfoil {
    static final Table TABLE = read();

    private static Table read() {
      try (InputStream in =
          Objects.requireNonNull(Benchmark.class.getResourceAsStream("airfoil.csv"))) {
        return TableReader.parse(
            TextFiles.decode(in.readAllBytes()), "the airfoil table", Progress.SILENT);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
