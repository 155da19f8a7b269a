package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.dgpnodes.core.Progress;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.testing.Browser;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;

/**
 * A first study of CalculiX in KNIME's own editor, by the note of its template. Then come three
 * changes of mind, a cancel and a reopening, and the solver is called once for each run.
 */
class EditorIT {
  private static final String DEFINE = "Define Study";
  private static final String START = "Active Learning Loop Start";
  private static final String END = "Active Learning Loop End";
  private static final String PROGRAM = "External Simulator";
  private static final String NUMBERS = "Numbers in the output";
  private static final String READ = "Read this number as a response";

  private Path out;
  private Path workflow;

  @Test
  void aFirstStudyAndThreeChangesOfMindCostOneCallForEachRun() throws Exception {
    KnimeEditor.require();
    Processes.require(Processes.installed("ccx"), "install CalculiX to run a study in the editor.");
    out = Processes.workspace("knime-editor");
    workflow = out.resolve("own-simulator");
    try (FileSystem zip = FileSystems.newFileSystem(Path.of("workflows/own-simulator.knwf"))) {
      PathUtils.copyDirectory(zip.getPath("/own-simulator"), workflow);
    }
    // While the file "hold" is there, a run waits before it calls the solver.
    Files.writeString(
        workflow.resolve("solve.sh"),
        """
        out='%s'
        while [ -e "$out/hold" ]; do touch "$out/held"; sleep 0.1; done
        case $PWD in */trial) ;; *) cksum tube.inp >>"$out/calls.txt" ;; esac
        exec ccx tube
        """
            .formatted(out));
    try (Browser browser = new Browser()) {
      try (KnimeEditor editor = new KnimeEditor(workflow, browser)) {
        firstStudy(editor);
        changesOfMind(editor);
        editor.save();
      }
      try (KnimeEditor editor = new KnimeEditor(workflow, browser)) {
        assertThat(editor.view(END, "The answer")).contains("deflection <= 2");
        editor.press("Reset all");
        budget(editor, 24);
        executeTo(24, editor);
      }
    }
  }

  private void firstStudy(KnimeEditor editor) throws Exception {
    OpenDialog study = editor.dialog(DEFINE);
    study.typeIn(0, "Name", "width").typeIn(0, "Lowest", "20").typeIn(0, "Highest", "60");
    study.typeIn(1, "Name", "height").typeIn(1, "Lowest", "30").typeIn(1, "Highest", "70");
    study.click("Add input").typeIn(2, "Name", "wall").type("Lowest", "1.5").type("Highest", "6");
    study.click("Add input").typeIn(3, "Name", "material").type("Levels (a|b)", "steel|aluminium");
    study.click("Add response").type("Name", "mass");
    study.type("Formulas, such as cost = 3 * mass + width", "");
    study.pick("Maximise", "work").pick("Minimise", "mass").type("Limit", "3");
    study.type("Initial runs", "12");
    editor.apply();

    OpenDialog program = editor.dialog(PROGRAM).type("Command", "sh solve.sh");
    program
        .click("Add template file")
        .type(
            "Template file", Processes.HOME.resolve("examples/tube/tube.inp.template").toString());
    program.type("Runs at once", "2").click("Try one run").awaitText(NUMBERS);
    program.chooseStarting(NUMBERS, "total mass for set TUBE");
    program.chooseStarting("Response of the study", "mass").click(READ).awaitValue("mass");
    program.chooseStarting(NUMBERS, "vy, displacements for set TIP").click(READ);
    program.awaitText("Finished");
    editor.apply();

    budget(editor, 14);
    executeTo(14, editor);
    assertThat(editor.view(END, "The answer")).contains("lowest mass", "deflection <= 3");
    Table runs = TableReader.read(workflow.resolve("data/loop/runs.csv"), Progress.SILENT);
    double wall = runs.numbers("wall")[0];
    double area = 2 * wall * (runs.numbers("width")[0] + runs.numbers("height")[0] - 2 * wall);
    double density = runs.column("material").text(0).equals("steel") ? 7.85e-3 : 2.7e-3;
    assertThat(runs.numbers("mass")[0]).isCloseTo(area * density, withinPercentage(0.1));
  }

  private void changesOfMind(KnimeEditor editor) throws Exception {
    editor.dialog(DEFINE).typeIn(1, "Highest", "90");
    editor.apply();
    budget(editor, 17);
    executeTo(17, editor);

    editor.dialog(DEFINE).type("Limit", "2");
    editor.apply();
    executeTo(17, editor);
    assertThat(editor.message(END)).contains("the budget is spent");

    budget(editor, 21);
    Files.createFile(out.resolve("hold"));
    editor.press("Execute all");
    Processes.await(() -> Files.exists(out.resolve("held")));
    editor.press("Cancel all");
    editor.awaitRest();
    Files.delete(out.resolve("hold"));
    executeTo(21, editor);
  }

  private static void budget(KnimeEditor editor, int runs) {
    editor.dialog(START).type("Budget of runs", Integer.toString(runs));
    editor.apply();
  }

  private void executeTo(int budget, KnimeEditor editor) throws Exception {
    editor.executeAll();
    Table history = TableReader.read(workflow.resolve("data/loop/history.csv"), Progress.SILENT);
    assertThat(history.rows()).isEqualTo(budget);
    assertThat(Files.readAllLines(out.resolve("calls.txt")))
        .hasSize(history.rows())
        .doesNotHaveDuplicates();
  }
}
