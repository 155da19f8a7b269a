package org.dgpnodes.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dgpnodes.core.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
