package org.dgpnodes.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Table;

/** One piece of a {@link Report}, as plain data. */
public sealed interface Block {
  /** How a paragraph is set. */
  enum Tone {
    QUESTION,
    LEAD,
    PLAIN,
    WARNING,
    NOTE
  }

  /** A paragraph. */
  record Text(Tone tone, String text) implements Block {}

  /** A table of text. */
  record Grid(List<String> headings, List<List<String>> rows) implements Block {
    /** The table with its numbers rounded for reading. */
    public static Grid of(Table table) {
      return new Grid(
          table.names(),
          IntStream.range(0, table.rows())
              .mapToObj(row -> table.columns().stream().map(column -> cell(column, row)).toList())
              .toList());
    }

    private static String cell(Column column, int row) {
      return column instanceof Column.Numeric numeric
              && Double.isFinite(numeric.values()[row])
              && numeric.values()[row] % 1 != 0
          ? Numbers.brief(numeric.values()[row])
          : column.text(row);
    }
  }

  /** One response's verdict: good, rough or unfit, and why. */
  record Card(String response, String grade, List<String> sentences) {}

  /** The verdicts, side by side. */
  record Verdicts(List<Card> cards) implements Block {}

  /** Bars for the Sobol indices, which are by response and input. */
  record Shares(List<String> inputs, List<String> responses, double[][] alone, double[][] total)
      implements Block {}

  /** A picture, from {@link Picture#describe}. */
  record Figure(JsonNode picture) implements Block {
    public static Figure of(Picture picture) {
      return new Figure(picture.describe());
    }
  }

  /** The explorer, from {@link ExplorerData}. */
  record Explorer(JsonNode data) implements Block {}
}
