package org.dgpnodes.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Words;
import org.dgpnodes.goal.Conclusion;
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
    /** The table with its numbers rounded for reading, under headings in words. */
    static Grid of(Table table, Map<String, String> words) {
      return new Grid(
          table.names().stream()
              .map(name -> words.getOrDefault(name, Words.capitalised(name)))
              .toList(),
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

  /** Whether the answer can be trusted, and what to do next. */
  record Judgement(Conclusion conclusion) implements Block {}

  /** The runs and the designs, from {@link PointList}, which can be looked up and downloaded. */
  record Points(JsonNode data) implements Block {}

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
