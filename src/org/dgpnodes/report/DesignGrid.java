package org.dgpnodes.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Words;
import org.dgpnodes.goal.DesignTable;
import org.dgpnodes.goal.Optima;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.Scatter;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/** The table of the best designs, for people. */
final class DesignGrid {
  /** A front shows up to so many runs, and so many predicted designs. */
  private static final int MOST_RUNS = 20;

  private static final int MOST_PREDICTED = 10;

  private final Surrogate model;
  private final List<Optima.Listed> designs;
  private final List<Integer> numbers;
  private final boolean front;
  private final List<DesignTable.Figure> figures;
  private final Table table;

  /** The inputs that are chosen, which leaves out the noise. */
  private final int[] chosen;

  /** {@code numbers} are those by which the user knows the model's runs. */
  DesignGrid(Surrogate model, Optima answer, List<Integer> numbers) {
    this.model = model;
    this.numbers = numbers;
    designs = answer.listed();
    front = answer.question().objectives().size() > 1;
    figures = DesignTable.figures(model.outline().vocabulary(), answer.question());
    table = answer.table();
    chosen =
        Arrays.stream(model.space().varied())
            .filter(j -> model.space().inputs().get(j).scatter().role() != Scatter.Role.NOISE)
            .toArray();
  }

  String name(int row) {
    Optima.Listed design = designs.get(row);
    if (design.run() >= 0) {
      return front
          ? "Run " + numbers.get(design.run())
          : "Best run, number " + numbers.get(design.run());
    }
    int[] predicted = rows(false);
    return predicted.length > 1
        ? "Predicted " + (row - predicted[0] + 1)
        : Words.capitalised(design.name());
  }

  /** The rows of the designs that have been run, or of the others. Each design is there once. */
  int[] rows(boolean run) {
    return IntStream.range(0, designs.size())
        .filter(
            row -> (designs.get(row).run() >= 0) == run && designs.indexOf(designs.get(row)) == row)
        .toArray();
  }

  double[] point(int row) {
    return designs.get(row).point();
  }

  /** The heading and the value of each figure that a design has. */
  List<List<String>> figures(int row) {
    return IntStream.range(0, figures.size())
        .mapToObj(k -> List.of(figures.get(k).words(), figure(row, k)))
        .filter(pair -> !pair.get(1).isEmpty())
        .toList();
  }

  private String figure(int row, int k) {
    String column = table.names().get(table.names().size() - figures.size() + k);
    return figures.get(k).describe(table.numbers(column)[row], model);
  }

  /** One or two designs get a column each, and those of a front a row each. */
  List<Block> blocks() {
    int[] shown =
        IntStream.concat(spread(rows(true), MOST_RUNS), spread(rows(false), MOST_PREDICTED))
            .toArray();
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        Stream.concat(Stream.of("Design"), Arrays.stream(shown).mapToObj(this::name)).toList());
    for (int j : chosen) {
      Input input = model.space().inputs().get(j);
      lines.add(
          Stream.concat(
                  Stream.of(input.name()),
                  Arrays.stream(shown)
                      .mapToDouble(row -> point(row)[j])
                      .mapToObj(
                          value ->
                              input.categorical() ? input.describe(value) : Numbers.exact(value)))
              .toList());
    }
    IntStream.range(0, figures.size())
        .mapToObj(
            k ->
                Stream.concat(
                        Stream.of(figures.get(k).words()),
                        Arrays.stream(shown).mapToObj(row -> figure(row, k)))
                    .toList())
        .filter(line -> line.stream().skip(1).anyMatch(cell -> !cell.isEmpty()))
        .forEach(lines::add);
    List<List<String>> cells =
        front
            ? IntStream.rangeClosed(0, shown.length)
                .mapToObj(i -> lines.stream().map(line -> line.get(i)).toList())
                .toList()
            : lines;
    Block grid = new Block.Grid(cells.get(0), cells.subList(1, cells.size()));
    return !front || shown.length == designs.size()
        ? List.of(grid)
        : List.of(
            grid,
            new Block.Text(
                Block.Tone.NOTE,
                "These are "
                    + shown.length
                    + " of the "
                    + designs.size()
                    + " designs. Click any other in the chart, or download them all."));
  }

  /** Evenly, from one end of the front to the other. */
  private static IntStream spread(int[] rows, int most) {
    int count = Math.min(most, rows.length);
    return IntStream.range(0, count).map(i -> rows[i * (rows.length - 1) / Math.max(1, count - 1)]);
  }
}
