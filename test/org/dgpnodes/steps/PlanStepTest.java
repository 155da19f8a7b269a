package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dgpnodes.core.Gathering;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sheet of experiments for a study that Define Study states. */
class PlanStepTest {
  private static final Settings STUDY =
      Settings.DEFAULTS
          .with(Fit.LAYERS, 1)
          .with(Fit.ITERATIONS, 20)
          .with(Fit.CHAINS, 1)
          .with(Learn.START, 6);
  private static final InputSpace LINE = BoundsTable.parse("x,0,10");

  private final Gathering told = new Gathering(new Work(1, Progress.SILENT));

  @TempDir Path folder;

  @Test
  void existingRunsCountOnceEvenIfTheSheetHasThemToo() throws IOException {
    Surrogate study =
        Define.run(
            LINE,
            TableReader.parse("x,y\n1,2\n3,5\n5,6\n7,\n", "old", Progress.SILENT),
            STUDY,
            told.work());
    Path sheet = Files.writeString(folder.resolve("s.csv"), "x,y\n3,5\n5,6.2\n7,\n");
    Plan.Result result = Plan.run(study, sheet, Settings.DEFAULTS, told.work());
    assertThat(result.model().runs().of("y").responses()).containsExactlyInAnyOrder(2, 5, 6, 6.2);
    assertThat(result.waiting().rows()).isEqualTo(2);
    assertThat(told.warnings()).anyMatch(text -> text.contains("also has 2 existing runs"));
  }

  @Test
  void levelsStayTextAndAGrowingDesignOnlyAddsRows() throws IOException {
    InputSpace bounds =
        BoundsTable.parse("dose,0.001,10,,log\nsalt,,,,,\"=NaCl|K, hydrated|-\u00df\"");
    Path sheet = folder.resolve("s.csv");
    Plan.run(Define.run(bounds, null, STUDY, told.work()), sheet, Settings.DEFAULTS, told.work());
    String first = Files.readString(sheet);
    assertThat(first)
        .startsWith("\uFEFFrun,")
        .contains(",'=NaCl,", ",\"K, hydrated\",")
        .hasLineCount(7);
    Surrogate larger = Define.run(bounds, null, STUDY.with(Learn.START, 9), told.work());
    Plan.Result result = Plan.run(larger, sheet, Settings.DEFAULTS, told.work());
    assertThat(sheet).content().startsWith(first).hasLineCount(10);
    assertThat(result.report().get().html()).contains("K, hydrated");
    assertThat(told.warnings()).isEmpty();
  }

  @Test
  void aWorkbookIsReadAndNeverWritten() throws IOException {
    Path original = Path.of("test-data/awkward/runs.xlsx");
    Path sheet = Files.copy(original, folder.resolve("s.xlsx"));
    InputSpace bounds = BoundsTable.parse("load (kN),0,100");
    Surrogate study = Define.run(bounds, null, STUDY.with(Define.RESPONSES, "sag"), told.work());
    Plan.Result result = Plan.run(study, sheet, Settings.DEFAULTS, told.work());
    assertThat(result.model().runs().size()).isEqualTo(1);
    assertThat(result.waiting().rows()).isEqualTo(5);
    assertThat(told.warnings()).anyMatch(text -> text.contains("Copy the last 3 rows"));
    assertThat(sheet).hasSameBinaryContentAs(original);
  }

  @Test
  void noTextIsWrittenUnderAWorkbooksName() {
    Surrogate study = Define.run(LINE, null, STUDY, told.work());
    assertThatThrownBy(
            () -> Plan.run(study, folder.resolve("s.xlsx"), Settings.DEFAULTS, told.work()))
        .hasMessageContaining("a name ending in .csv");
  }
}
