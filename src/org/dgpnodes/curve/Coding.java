package org.dgpnodes.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.linalg.Rows;

/** One way to write the curves of some runs as numbers, before it is known how many are needed. */
public final class Coding {
  /** No curve has more components than this. */
  public static final int MOST_COMPONENTS = 24;

  /** Curves with more points than this are modelled at fewer, if those show all that they do. */
  private static final int NODES = 300;

  /** Those fewer may be off by this share of the largest spread between the runs. */
  private static final double TOLERANCE = 2e-4;

  /** Fewer points than this cannot show where a peak is. */
  private static final int FEWEST_TO_ALIGN = 16;

  private static final int FOLDS = 10;

  /** The residuals of this many runs stand for the error of truncation. */
  private static final int RESIDUALS = 64;

  /** Runs whose ends differ by less than this share of the abscissa have only other steps. */
  static final double SAME_END = 0.01;

  private final double[] grid;
  private final Axis axis;
  private final boolean logarithmic;
  private final List<Curve> coded;
  private final Alignment alignment;
  private final double[][] parameters;
  private final Aligned aligned;
  private final Components components;

  private Coding(
      double[] grid,
      Axis axis,
      boolean logarithmic,
      List<Curve> coded,
      Alignment alignment,
      double[][] parameters) {
    this.grid = grid;
    this.axis = axis;
    this.logarithmic = logarithmic;
    this.coded = coded;
    this.alignment = alignment;
    this.parameters = parameters;
    aligned =
        alignment.size() > 0
            ? Aligned.of(coded, alignment, parameters, NODES)
            : asTheyAre(coded, axis.code(grid));
    components = Components.of(aligned.values(), MOST_COMPONENTS);
  }

  /** The curves as they are, or their logarithms. None of them is {@link Curve#NONE}. */
  public static Coding plain(List<Curve> curves, boolean logarithmic) {
    double[] grid = Grid.of(curves);
    Axis own = Axis.of(grid);
    boolean sweeps = curves.stream().anyMatch(each -> Axis.of(each.at()).logarithmic());
    Axis axis = new Axis(own.start(), own.end(), own.logarithmic() && sweeps);
    List<Curve> coded =
        curves.stream()
            .map(
                each ->
                    Curve.through(
                        axis.code(each.at()),
                        logarithmic
                            ? Arrays.stream(each.values()).map(Math::log).toArray()
                            : each.values()))
            .toList();
    return new Coding(grid, axis, logarithmic, coded, Alignment.NONE, new double[curves.size()][0]);
  }

  private static Aligned asTheyAre(List<Curve> coded, double[] grid) {
    double[][] held = coded.stream().map(each -> each.heldOn(grid)).toArray(double[][]::new);
    double[][] values = Completion.of(Aligned.masked(held, coded, grid));
    if (grid.length <= NODES) {
      return new Aligned(grid, values);
    }
    double spread =
        IntStream.range(0, grid.length)
            .mapToDouble(g -> Math.sqrt(StatUtils.variance(Columns.point(values, g))))
            .max()
            .orElseThrow();
    int[] kept = Thinning.of(grid, values, grid.length, TOLERANCE * spread).kept();
    return new Aligned(Columns.select(grid, kept), Columns.select(values, kept));
  }

  /** The same curves under each family of alignments. */
  public List<Coding> alignments(Work work) {
    if (coded.stream().anyMatch(each -> each.size() < FEWEST_TO_ALIGN)) {
      return List.of();
    }
    Registration registration = new Registration(coded);
    List<Alignment> families = registration.families();
    return work.map(
        families.size(),
        k ->
            new Coding(
                grid,
                axis,
                logarithmic,
                coded,
                families.get(k),
                registration.parameters(families.get(k))));
  }

  public Alignment alignment() {
    return alignment;
  }

  /** How many components the curves have. */
  public int available() {
    return components.size();
  }

  /** The numbers of the {@link #code} with so many components, by number and run. */
  public double[][] numbers(int count) {
    Components kept = components.first(count);
    double[][] byRun =
        IntStream.range(0, coded.size())
            .mapToObj(run -> Columns.join(parameters[run], kept.scores(aligned.values()[run])))
            .toArray(double[][]::new);
    List<double[]> all = new ArrayList<>(List.of(Columns.transpose(byRun, byRun[0].length)));
    for (double[] ends : List.of(starts(), ends())) {
      if (vary(ends)) {
        all.add(ends);
      }
    }
    return all.toArray(double[][]::new);
  }

  private double[] starts() {
    return coded.stream().mapToDouble(Curve::start).toArray();
  }

  private double[] ends() {
    return coded.stream().mapToDouble(Curve::end).toArray();
  }

  private static boolean vary(double[] ends) {
    return StatUtils.max(ends) - StatUtils.min(ends) > SAME_END;
  }

  /** The code with so many components, which takes its runs to be as they are rebuilt. */
  public CurveCode rough(int count) {
    return code(count, new double[][] {new double[aligned.nodes().length]});
  }

  /**
   * What so many components leave of each run's curve, by run and node. Components that have seen a
   * curve fit it too well, so each run is measured against those of the other runs.
   */
  public double[][] residuals(int count) {
    double[][] values = aligned.values();
    double[][] left = new double[values.length][];
    int folds = Math.min(values.length > 100 ? 4 : FOLDS, values.length);
    for (int fold = 0; fold < folds; fold++) {
      int own = fold;
      Components blind =
          Components.of(
              IntStream.range(0, values.length)
                  .filter(run -> run % folds != own)
                  .mapToObj(run -> values[run])
                  .toArray(double[][]::new),
              count);
      for (int run = fold; run < values.length; run += folds) {
        left[run] = blind.residual(values[run]);
      }
    }
    return left;
  }

  /** The code with so many components, whose errors of truncation are some of these residuals. */
  public CurveCode code(int count, double[][] residuals) {
    double[] sizes = Arrays.stream(residuals).mapToDouble(StatUtils::sumSq).toArray();
    int[] ranked = Columns.descending(sizes);
    int kept = Math.min(RESIDUALS, ranked.length);
    return new CurveCode(
        grid,
        axis,
        logarithmic,
        alignment,
        aligned.nodes(),
        components.first(count),
        IntStream.range(0, kept)
            .mapToObj(k -> residuals[ranked[k * ranked.length / kept]])
            .toArray(double[][]::new),
        vary(starts()),
        vary(ends()));
  }

  /**
   * A run's curve on the coded grid and the modelled scale, with NaN where it does not reach. It is
   * moved so that the components miss it by a residual that they would leave of a new run.
   */
  public double[] target(int run, int count, double[] residual) {
    double[] extra = residual.clone();
    Rows.addScaled(
        -1, components.first(count).residual(aligned.values()[run]), extra, 0, extra.length);
    double[] at = axis.code(grid);
    double[] target = coded.get(run).on(at);
    Rows.addScaled(
        1,
        new Curve(alignment.apply(parameters[run], aligned.nodes()), extra).heldOn(at),
        target,
        0,
        at.length);
    return target;
  }
}
