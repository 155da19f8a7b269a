package org.dgpnodes.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "load,wear\n1.5,2\n1200.25,-0.03\n",
        "load,wear\r\n1.5,2\r\n1200.25,-0.03",
        "load,wear\r1.5,2\r1200.25,-0.03\r\u001a",
        "load;wear\n1,5;2\n1200,25;-0,03\n",
        "load;wear\n1,5;2\n1.200,25;-0,03\n",
        "sep=;\nload;wear\n1,5;2\n1 200,25;\u22120,03\n",
        "load,wear\n\"1,5\",2\n\"1200,25\",\"-0,03\"\n",
        "load,wear\n1.5,2\n\"1,200.25\",-0.03\n",
        "load\twear\n1.5\t2\n1200.25\t-3E-2\n",
        "load|wear\n1.5|2\n1200.25|-.03\n",
        "  load   wear\n  1.5D0  2.\n 1.20025D+03 -3.0D-02\n",
        "load wear\n1,5 2\n1200,25 -0,03\n",
        "LOAD , Wear \n 1.5 ,\u00a02\n1200.25, -0.03\n",
        "\n\nload,wear,,\n,,,\n1.5,2,,\n\n1200.25,-0.03,,\n,,,\n",
        "Wear study\nload,wear\n1.5,2\n1200.25,-0.03\n",
        "Wear study,\nRig,7\n\nload,wear\n1.5,2\n1200.25,-0.03\n",
        "# made today, by hand\nload,wear\n# first\n1.5,2\n1200.25,-0.03\n# end\n",
        "load,wear\nkN,mm\n1.5,2\n1200.25,-0.03\n",
        "load,wear\n[furlong],[-]\n1.5,2\n1200.25,-0.03\n",
        "# study\n# load wear\n# (kN) (mm)\n1.5 2\n1200.25 -0.03\n",
        "```csv\nload,wear\n1.5,2\n1200.25,-0.03\n```\n",
        "case,load,wear\na,1.5,2\nb,1200.25,-0.03\nTotal,1201.75,1.97\n",
        "load,wear\n1.5,2\nload,wear\n1200.25,-0.03\n",
        "\"\",\"load\",\"wear\"\n\"1\",1.5,2\n\"2\",1200.25,-0.03\n",
        "load,wear,note\n1.5,2,\"two\nlines, \"\"quoted\"\"\"\n1200.25,-0.03\n"
      })
  void everyFormAndEncodingGivesTheSameNumbers(String text) {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      for (String mark : List.of("", "\uFEFF")) {
        Table table = parse(TextFiles.decode((mark + text).getBytes(Charset.forName(charset))));
        assertThat(table.finiteNumbers(List.of("load", "wear")))
            .isDeepEqualTo(new double[][] {{1.5, 1200.25}, {2, -0.03}});
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "a,b\\n\"1,234\",2\\n~ line 2, column 'a': '1,234' could have a decimal mark",
            "a;b\\n1.234;2,5\\n~ could have a decimal mark", "a,b\\n1,5,2,5\\n~ header",
            "a,b\\n1,2\\n3,4\\n1,5,2\\n~ line 4 has 3 values",
        "1,2\\n3,4\\n~ Found no header", "a,a\\n1,2\\n~ two columns are named 'a'",
            "a,b\\n1,2\\n3,\"4\\n5,6\\n~ never closed",
            "a,b\\n1,2\\n3,4x\\n~ line 3, column 'b': '4x' is not a number",
        "a,b\\n1,2\\n,4\\n~ line 3, column 'a': the value is missing",
            "a,b\\n1,2\\n3,-Inf\\n~ the value is infinite",
            "a,c\\n1,2\\n~ no column 'b' in file. Its columns are: a, c", "\\n~ nothing in"
      })
  void anAmbiguousOrBrokenFileIsRefusedWithItsCause(String text, String message) {
    assertThatThrownBy(() -> parse(text.replace("\\n", "\n")).finiteNumbers(List.of("a", "b")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aLegacyCodePageKeepsItsLetters() {
    assertThat(
            parse(TextFiles.decode("L\u00e4nge\n1\n".getBytes(Charset.forName("windows-1252"))))
                .names())
        .containsExactly("L\u00e4nge");
  }

  @Test
  void textStaysTextInASpreadsheetAndComesBackUnchanged() {
    List<String> notes =
        List.of("=1+1", "@SUM(A1)", "-x", "'=quoted", "a \"b\",\nc", "<script>", "$(id)", "007");
    String csv =
        Csv.format(
            Table.of(
                List.of(
                    new Column.Text("=name", notes),
                    new Column.Numeric("x", Columns.filled(notes.size(), -1.5)))));
    assertThat(Csv.split(csv).stream().map(row -> row.get(0)))
        .noneMatch(cell -> cell.matches("(?s)[-=+@].*"));
    assertThat(parse(csv).columns().get(0)).isEqualTo(new Column.Text("=name", notes));
  }

  @Test
  void anEndlessLineIsRefused() {
    assertThatThrownBy(() -> parse("a\n" + "1".repeat(1_000_001)))
        .hasMessageContaining("the limit is 1000000");
  }

  private static Table parse(String text) {
    return TableReader.parse(text, "file", Progress.SILENT);
  }
}
