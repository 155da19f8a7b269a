package org.dgpnodes.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.dgpnodes.testing.Messages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as solvers write them, and tables with categories in them. */
class SolverTablesTest {
  private final Messages progress = new Messages();

  @Test
  void namesWithSpacesStayWhole() {
    Table table = read("spaced-names.txt");
    assertThat(table.names()).containsExactly("load (kN)", "span", "sag", "stress");
    assertThat(table.numbers("sag")[0]).isEqualTo(2.7237);
    assertThat(parse("load (kN) sag [mm]\n1 2\n").names()).containsExactly("load (kN)", "sag [mm]");
    assertThat(parse("% Model: beam.mph\n% load   Sag (m), Point: 1\n1   2\n").names())
        .containsExactly("load", "Sag (m), Point: 1");
    assertThat(parse("material   sag\nAISI 304   1\nbrass      2\n").column("material").text(0))
        .isEqualTo("AISI 304");
    assertThat(parse("tip load,steel grade name\n1.5,AISI 304 316\n").names())
        .containsExactly("tip load", "steel grade name");
    assertThat(progress.warnings).isEmpty();
  }

  @Test
  void namesAreNeverMatchedToFewerCellsWithoutAMessage() {
    assertThatThrownBy(() -> parse("tip load span sag\n1 2 3\n4 5 6\n"))
        .hasMessageContaining("line 2 has 3 values, but the header names 4 columns");
    parse("load span sag\n1 2 3\n4 6\n");
    assertThat(progress.warnings).singleElement().asString().contains("line 3 has 2 values");
  }

  @Test
  void theComponentsOfAVectorAreColumns() {
    Table table = read("bracketed-vectors.dat");
    assertThat(table.names()).hasSize(7);
    assertThat(table.numbers("total_x")).containsExactly(3.5, 3, 2.5);
    assertThat(table.numbers("viscous_y")).containsOnly(0.01);
  }

  @Test
  void aTableKnowsWhetherDakotaWroteIt() {
    assertThat(read("two-outputs.dat").select(new int[] {0}).dakota()).isTrue();
    assertThat(read("fortran.dat").dakota()).isFalse();
  }

  @Test
  void datesAreToldFromNumbersAndNames() {
    Table table = read("dated.csv");
    assertThat(table.column("date").text(0)).isEqualTo("01.03.2026");
    assertThat(table.numbers("span")[2]).isEqualTo(7.676);
    assertThat(
            List.of(
                "01.03.2026",
                "2026-03-01T12:30:05Z",
                "3/1/26 1:05 PM",
                "1-Mar-26",
                "March 1, 2026",
                "12:30"))
        .allMatch(Cells::isDateOrTime);
    assertThat(List.of("1.2.3", "6061-T6", "1.4301", "2026", "may")).noneMatch(Cells::isDateOrTime);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,lower,upper,step,scale,levels\nmaterial,,,,,steel|aluminium|titanium\nload,0,9,,,\n",
        "name,lower,upper,levels\nmaterial,,,steel|aluminium|titanium\nload,0,9,\n",
        "name,lower,upper,levels\nload,0,9\nmaterial,,,steel|aluminium|titanium\n",
        "name,levels\nmaterial,steel|aluminium|titanium\nholes,1|2|3\n",
        "name;levels\nmaterial;steel|aluminium|titanium\ngrade;AISI 304|AISI 316 L\n",
        "name,lower,upper,levels\nm,,,a/b|c\nmaterial,,,steel|aluminium|titanium\n"
      })
  void boundsWithLevelsKeepEveryRow(String text) {
    Table table = parse(text);
    assertThat(table.rows()).isEqualTo(2);
    assertThat(((Column.Text) table.column("levels")).values())
        .contains("steel|aluminium|titanium");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "coating,y\nnone,NA\nNA,1\n007,2\nnone,3\nzinc,4\n",
        "coating\nnone\nNA\n007\nnone\nzinc\n",
        "coating,y\nnone,a\nNA,b\n007,c\nnone,d\nzinc,e\n"
      })
  void levelsThatLookLikeGapsOrNumbersStayText(String text) {
    assertThat(parse(text).column("coating"))
        .isEqualTo(new Column.Text("coating", List.of("none", "NA", "007", "none", "zinc")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5 2\n3 4\n",
        "1.5\t2\n3\t4\n",
        "1,5;2\n3;4\n",
        "steel,1,2\nbrass,3,4\n",
        "1\n2\n"
      })
  void aFileWithNoHeaderIsToldSo(String text) {
    assertThatThrownBy(() -> parse(text)).hasMessageContaining("its first line holds numbers");
  }

  private Table read(String name) {
    return TableReader.read(Path.of("test-data/awkward", name), progress);
  }

  private Table parse(String text) {
    return TableReader.parse(text, "file", progress);
  }
}
