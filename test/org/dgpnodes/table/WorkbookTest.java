package org.dgpnodes.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dgpnodes.core.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  private static final Path RUNS = Path.of("test-data/awkward/runs.xlsx");

  /**
   * The workbook has a cover sheet, a title, a blank row, dates from 1904, a formula and an error.
   */
  @Test
  void aSheetIsReadAsItsCsvWouldBe() {
    Table table = TableReader.read(RUNS, Progress.SILENT);
    assertThat(table.names()).containsExactly("date", "material", "coated", "load (kN)", "sag");
    assertThat(table.numbers("load (kN)")).containsExactly(1.234, 0.1, 1e-7);
    assertThat(table.numbers("sag")).containsExactly(2.468, Double.NaN, Double.NaN);
    assertThat(table.column("material").text(1)).isEqualTo("007");
    assertThat(table.column("coated").text(0)).isEqualTo("true");
    assertThat(table.column("date").text(0)).startsWith("2026-03-01").matches(Cells::isDateOrTime);
    assertThat(table.rowLabel().apply(0)).isEqualTo("line 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"strict.xlsx", "no-styles.xlsx"})
  void otherKindsOfWorkbookAreRead(String name) {
    assertThat(fault(name).numbers("y")).containsExactly(1.5, 4.5, 9.5, 16.5, 25.5, 36.5);
  }

  @Test
  void aFormulaThatGivesNoTextIsAnEmptyCell() {
    assertThat(fault("empty-text-formula.xlsx").numbers("y"))
        .startsWith(1.5, 4.5, Double.NaN, 16.5);
  }

  @Test
  void aMergedHeaderKeepsEveryName() {
    assertThat(fault("merged-header.xlsx").names()).containsExactly("a", "b", "y");
  }

  @Test
  void isoDatesAreDates() {
    assertThat(fault("iso-dates.xlsx").column("when").text(1))
        .startsWith("2024-01-02")
        .matches(Cells::isDateOrTime);
  }

  @Test
  void aMergedCellHoldsForEachOfItsRows(@TempDir Path folder) throws IOException {
    Path file =
        workbook(
            folder,
            """
            <x:row><x:c t="inlineStr"><x:is><x:r><x:t>lo</x:t></x:r><x:r><x:t>ad</x:t></x:r>
            <x:rPh><x:t>guide</x:t></x:rPh></x:is></x:c><x:c t="str"><x:v>y</x:v></x:c></x:row>
            <x:row><x:c><x:v>2</x:v></x:c><x:c><x:v>5</x:v></x:c></x:row>
            <x:row><x:c/><x:c><x:v>6</x:v></x:c></x:row>
            <x:mergeCell ref="A2:A3"/>
            """);
    assertThat(Csv.format(TableReader.read(file, Progress.SILENT))).isEqualTo("load,y\n2,5\n2,6\n");
  }

  @Test
  void aFormulaThatNeverRanIsRefused(@TempDir Path folder) throws IOException {
    Path file = workbook(folder, "<x:row><x:c r='A1'><x:f>1+1</x:f><x:v/></x:c></x:row>");
    assertThatThrownBy(() -> TableReader.read(file, Progress.SILENT))
        .hasMessageContaining("A1 has never been calculated");
  }

  private static Table fault(String name) {
    return TableReader.read(Path.of("test-data/faults", name), Progress.SILENT);
  }

  /** The least that a workbook can be, with prefixed names as .NET writes them. */
  private static Path workbook(Path folder, String sheet) throws IOException {
    Path file = folder.resolve("made.xlsx");
    Map<String, String> parts =
        Map.of(
            "xl/workbook.xml", "<workbook><sheet name='runs' id='1'/></workbook>",
            "xl/_rels/workbook.xml.rels", "<Relationship Id='1' Target='/xl/runs.xml'/>",
            "xl/runs.xml", "<x:worksheet xmlns:x='urn:sheet'>" + sheet + "</x:worksheet>");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry(part.getKey()));
        out.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  @Test
  void aCutWorkbookIsRefused(@TempDir Path folder) throws IOException {
    Path cut =
        Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(Files.readAllBytes(RUNS), 2000));
    assertThatThrownBy(() -> TableReader.read(cut, Progress.SILENT))
        .hasMessageContaining("is damaged");
  }

  @Test
  void aWorkbookThatUnpacksPastTheLimitIsRefused(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("huge.xlsx");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.setLevel(Deflater.BEST_SPEED);
      out.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      byte[] megabyte = " ".repeat(1 << 20).getBytes(StandardCharsets.UTF_8);
      for (int i = 0; i < 257; i++) {
        out.write(megabyte);
      }
    }
    assertThatThrownBy(() -> TableReader.read(file, Progress.SILENT))
        .hasMessageContaining("limit of 256 MB");
  }
}
