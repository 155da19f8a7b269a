package org.dgpnodes.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.dgpnodes.core.Progress;
import org.dgpnodes.testing.Messages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lines of a table that are not rows: headers, units and comments. */
class HeadingsTest {
  private final Messages messages = new Messages();

  @Test
  void eachBlockIsReadByItsOwnHeader() {
    Table table = read("changed-header.dat");
    assertThat(Arrays.stream(table.numbers("gap"))).hasSize(12).allMatch(gap -> gap < 2);
    assertThat(messages.notes).singleElement().asString().contains("line 8", "another order");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b\n1,2\nb,a\n4,3\na,b\n5,6\n",
        "a;b\n1;2\n# B;A\n4;3\n6;5\n",
        "Run log\na,b\nkN,mm\n1,2\nRun log\nb,a\n4,3\nRun log\na,b\nkN,mm\n5,6\n",
        ",a,b\n0,1,2\n,b,a\n1,4,3\n2,6,5\n",
        "% a b\n1 2\n% a b\n3 4\n%b a\n6 5\n",
        "a,b\ngrams,degrees Celsius\n1,2\n3,4\n5,6\n",
        "a,b\nMetres per second,kilonewtons\n1,2\n3,4\n5,6\n",
        "a,b\nfurlongs,furlongs\n1,2\n3,4\n5,6\n",
        "a b\ninches seconds\n1 2\n3 4\n5 6\n",
        "a,Results,\n,b,y\n1,2,0\n3,4,0\n5,6,0\n",
        "a,c,d,Results,\n,,,b,y\n1,0,0,2,0\n3,0,0,4,0\n5,0,0,6,0\n",
        "a,c,b\na,c,mm\n1,0,2\n3,0,4\n5,0,6\n"
      })
  void everyFormGivesTheSameNumbers(String text) {
    assertThat(parse(text).finiteNumbers(List.of("a", "b")))
        .isDeepEqualTo(new double[][] {{1, 3, 5}, {2, 4, 6}});
    assertThat(messages.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# gap load sag\n1 2 3\n# gap load stress\n4 5 6\n",
        "# gap load sag\n1 2 3\n# load sag\n4 5\n",
        "gap,load,sag\n1,2,3\ngap,force,sag\n4,5,6\n",
        "# load sag\n1 2\n# sag force\n3 4\n",
        "# load sag\n1 2\n# (N) (m)\n3 4\n"
      })
  void aHeaderWithOtherNamesOrUnitsIsRefused(String text) {
    assertThatThrownBy(() -> parse(text)).hasMessageContaining("line 3 gives other names");
  }

  @Test
  void aLargeFileKeepsItsLastHeaderFromBlockToBlock(@TempDir Path folder) throws IOException {
    // The second header is the first line of a block, and so is the comment.
    String text =
        "a,b\n"
            + "1.0625,2.0625\n".repeat(10_000)
            + "b,a\n"
            + "2.0625,1.0625\n".repeat(9999)
            + "# The rows above are obsolete.\n2.0625,1.0625\n";
    List<Table> blocks = new ArrayList<>();
    TableBlocks.read(Files.writeString(folder.resolve("a.csv"), text), 5000, messages, blocks::add);
    assertThat(blocks)
        .hasSize(5)
        .allSatisfy(
            block -> {
              assertThat(block.names()).containsExactly("a", "b");
              assertThat(block.numbers("a")).containsOnly(1.0625);
            });
    assertThat(messages.warnings).singleElement().asString().contains("line 20002", "obsolete");
  }

  @Test
  void aCommentThatWithdrawsResultsIsQuoted() {
    assertThat(read("invalidated.csv").rows()).isEqualTo(17);
    assertThat(messages.warnings)
        .singleElement()
        .asString()
        .contains("line 11", "change occurred and invalidated design point results");
  }

  @Test
  void aCommentInUnknownWordsIsQuotedToo() {
    parse("a,b\n1,2\n# nieuw rooster\n3,4\n# klaar\n");
    assertThat(messages.notes).singleElement().asString().contains("line 3", "nieuw rooster");
    parse("# a b\n1 2\n# x y\n3 4\n");
    assertThat(messages.warnings).singleElement().asString().contains("line 3", "'# x y'");
  }

  @Test
  void speltUnitsAreNotTheHeader() {
    assertThat(read("spelt-units.csv").names())
        .containsExactly("Std", "Run", "A:Dose", "B:Time", "Yield");
    assertThat(messages.warnings).isEmpty();
  }

  @Test
  void unitsThatCouldBeNamesGetAWarning() {
    parse("length,volume\nfurlongs,bushels\n1,2\n");
    assertThat(messages.warnings).singleElement().asString().contains("line 2", "length, volume");
  }

  @Test
  void onlyTheRowsNumbersMayGoUnnamed() {
    parse(",a,b\n0,1.5,2\n1,2.5,3\n");
    parse(",a,b\n0.5,1.5,2\n1,2.5,3\n");
    assertThat(messages.warnings).singleElement().asString().contains("column 1 has numbers");
  }

  @Test
  void twoUnicodeFormsAreOneLevelAndOneName() {
    Column.Text finish = (Column.Text) read("two-unicode-forms.csv").column("finish");
    assertThat(Set.copyOf(finish.values())).containsExactlyInAnyOrder("coul\u00e9", "brut");
    assertThat(parse("dure\u0301e\n1\n").numbers("dur\u00e9e")).containsExactly(1);
    assertThatThrownBy(() -> parse("dure\u0301e,dur\u00e9e\n1,2\n"))
        .hasMessageContaining("two columns are named");
  }

  private Table read(String name) {
    return TableReader.read(Path.of("test-data/faults", name), messages);
  }

  private Table parse(String text) {
    return TableReader.parse(text, "file", messages);
  }

  @Test
  void aCommentThatRepeatsTheNamesInOtherUnitsIsRefused() {
    assertThatThrownBy(
            () ->
                TableReader.parse(
                    "a [mm],b [mm],y\n1,2,3\n# a [m],b [m],y\n4,5,6\n", "file", Progress.SILENT))
        .hasMessageContaining("line 3 gives other names or units");
  }
}
