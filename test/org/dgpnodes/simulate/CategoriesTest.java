package org.dgpnodes.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Simulate;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class CategoriesTest {
  @TempDir Path folder;

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "The stand-in simulator is a shell script.")
  void aLevelReachesAShellAndATemplateAsOneWordAndIsFoundAgain() throws IOException {
    Files.writeString(folder.resolve("deck.template"), "{material}\n");
    List<String> levels = List.of("AISI 304", "Stahl_ü", "007", "7");
    Simulator simulator =
        simulator(
            "sh -c 'm={material}; echo \"$m\" | cmp - deck && echo \"$m\" >>../../calls && echo"
                + " {x}'",
            "template=deck.template");
    for (int twice = 0; twice < 2; twice++) {
      Simulate.Result result = Simulate.run(simulator, points(levels), 0, Work.silent());
      assertThat(result.failures()).containsOnly("");
      assertThat(result.columns().column("material"))
          .isEqualTo(new Column.Text("material", levels));
    }
    assertThat(Files.readAllLines(folder.resolve("calls"))).isEqualTo(levels);
  }

  @Test
  void aLevelThatWouldNotStayTextIsRefusedBeforeAnyRun() {
    Simulator simulator = simulator("solver {material} {x}");
    simulator.checkLevels(
        Map.of("material", List.of("Ti-6Al-4V", "6061-T6", "true", "1.4301", "鋼")));
    for (String level :
        List.of(
            "-v",
            "a -v",
            "+x",
            "@list",
            "..",
            "a/b",
            "a\\b",
            "C:x",
            "~",
            "a;b",
            "a&b",
            "a|b",
            "$a",
            "`a`",
            "%a%",
            "a\nb",
            "a'",
            "a\"",
            "a,b",
            "a*",
            " a",
            "a\u02BA",
            "a".repeat(101))) {
      assertThatThrownBy(
              () -> Simulate.run(simulator, points(List.of("steel", level)), 0, Work.silent()))
          .as(level)
          .hasMessageContaining("A level may have");
    }
    assertThat(folder.resolve("runs")).doesNotExist();
  }

  @Test
  void aPlaceWhereNoLevelBelongsIsRefused() throws IOException {
    Map<String, List<String>> levels = Map.of("material", List.of("AISI 304"));
    assertThatThrownBy(() -> simulator("solver {material:%.2f}").checkLevels(levels))
        .hasMessageContaining("is a category");
    assertThatThrownBy(() -> simulator("sh -c 'cd .; {material} {x}'").checkLevels(levels))
        .hasMessageContaining("as a program");
    Files.writeString(folder.resolve("run.sh.template"), "m={material}\n");
    assertThatThrownBy(() -> simulator("sh run.sh", "template=run.sh.template").checkLevels(levels))
        .hasMessageContaining("Put quotation marks");
  }

  @Test
  void aTableAnswersFromTheNearestRowOfTheSameLevel() {
    Table finished =
        TableReader.parse(
            "x,material,y\n1,steel,10\n5,brass,20\n3,brass,30\n", "runs", Progress.SILENT);
    Table points = points(List.of("brass", "steel", "wood"));
    Simulator simulator = Simulate.table(points, finished, Settings.DEFAULTS);
    Table runs = Simulate.run(simulator, points, 0, Work.silent()).columns();
    assertThat(runs.numbers("y")).containsExactly(30, 10, Double.NaN);
    assertThat(runs.numbers("x")).containsExactly(3, 1, 1);
    assertThatThrownBy(() -> simulator.checkLevels(Map.of("material", List.of("wood"))))
        .hasMessageContaining("'wood'");
  }

  private Simulator simulator(String command, String... settings) {
    return External.simulator(
        List.of("x", "material"),
        folder.resolve("runs"),
        Samples.settings(settings).with(External.COMMAND, command).in(folder));
  }

  private static Table points(List<String> levels) {
    return Table.of(
        List.of(
            new Column.Numeric("x", Columns.filled(levels.size(), 1)),
            new Column.Text("material", levels)));
  }
}
