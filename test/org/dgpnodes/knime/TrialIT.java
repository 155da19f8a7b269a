package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.dgpnodes.testing.Browser;
import org.dgpnodes.testing.Processes;
import org.dgpnodes.testing.TestFmus;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** "Try one run", served by a real KNIME and worked in Chromium. TrialNodes sets out the nodes. */
class TrialIT {
  private static final String NUMBERS = "Numbers in the output";
  private static final String NAME = "Its name (empty: from its label)";
  private static final String READ = "Read this number as a response";

  private static ServedKnime served;
  private static Browser browser;

  @BeforeAll
  static void start() throws Exception {
    served = ServedKnime.start("knime-trial", "trial");
    browser = served.browser();
  }

  @AfterEach
  void noPageLoggedAnError() {
    assertThat(browser.errors()).isEmpty();
  }

  @AfterAll
  static void stop() throws IOException {
    if (served != null) {
      served.stop();
    }
  }

  @Test
  void aNumberIsPickedAndNamedAfterARunWithTheSettingsAsTheyAre() throws Exception {
    String node = "Alone";
    OpenDialog dialog = served.dialog(node).type("load", "5").type("length", "2");
    dialog.type("Command", "echo stress = {load} and strain = {length}");
    dialog.click("Try one run").awaitText("Pick a number");
    assertThat(dialog.values()).noneMatch(text -> text.contains("Value read"));
    dialog.click(READ).awaitText("Choose one of the numbers");

    dialog.choose(NUMBERS, "stress = 5, from: stress = 5 and strain = 2");
    dialog.click(READ).awaitText("Finished\nstress = 5");
    dialog.choose(NUMBERS, "strain = 2, from: stress = 5 and strain = 2");
    dialog.type(NAME, "load").click(READ).awaitText("An input is named 'load'");
    dialog.type(NAME, "stretch").click(READ).awaitText("stretch = 2");
    dialog.photograph(served.picture("dialog trial"));
    assertThat(dialog.pressOk()).isTrue();
    assertThat(served.ask("settings", node))
        .contains("model/read=stress,after,stress =\nstretch,after,strain =\n")
        .doesNotContain("trial");

    // A rule that another program's output does not suit is replaced, under the name that it had.
    dialog.type("Command", "echo stress = {load}, give = {length}");
    dialog.click("Try one run").awaitText("pick it below").awaitValue("stretch");
    dialog.choose(NUMBERS, "give = 2, from: stress = 5, give = 2");
    dialog.click(READ).awaitText("stretch = 2");
    assertThat(dialog.values()).contains("give =").doesNotContain("strain =");

    // With every rule removed, a trial still offers its numbers.
    dialog.clickIcon(".card .trashButton").clickIcon(".card .trashButton");
    assertThat(dialog.values()).doesNotContain("give =", "stress =");
    dialog.click("Try one run").awaitText("Pick a number");
    dialog.choose(NUMBERS, "give = 2, from: stress = 5, give = 2");
    dialog.click(READ).awaitText("Finished\ngive = 2");
  }

  @Test
  void aCurveIsReadByOneRule() throws Exception {
    OpenDialog dialog = served.dialog("Curve").type("load", "5").type("length", "3");
    dialog.type("Command", "printf 'time out\\n0 0\\n1 %s\\n2 %s\\n' {load} {length}");
    dialog.type("Name", "v").choose("Read as", "A curve: column against column");
    dialog.type("Label, pattern or column", "out against time");
    dialog
        .click("Try one run")
        .awaitText("Finished\nv = a curve of 3 points, from 0 at 0 to 3 at 2");
    dialog.photograph(served.picture("dialog trial of a curve"));
    assertThat(dialog.pressOk()).as(dialog.alerts()).isTrue();
    assertThat(served.ask("settings", "Curve")).contains("model/read=v,curve,out against time\n");
  }

  @Test
  void anFmusVariablesArePickedAndCommandsFollowIt() throws Exception {
    TestFmus.build(2, served.out().resolve("trial/model.fmu"));
    OpenDialog dialog = served.dialog("FMU").type("FMU (instead of a command)", "model.fmu");
    dialog.awaitText("Suspension is an FMU of FMI 2");
    assertThat(dialog.text()).doesNotContain("Read as");
    dialog.choose("Parameters", "damping [N.s/m] = 2000 (500 to 5000): Constant of the damper");
    dialog.click("Vary it").awaitValue("5000");
    dialog.chooseStarting("Parameters", "mass [kg]").click("Hold it at a value");
    dialog.chooseStarting("Outputs and inner variables", "height [m]").click("Take its curve");
    dialog
        .awaitValue("height against time")
        .click("Try one run")
        .awaitText("Finished\nheight = a curve of 101 points");
    dialog.photograph(served.picture("dialog trial of an FMU"));
    dialog.type("Then run", "true").click("Add command").typeIn(1, "Then run", "false");
    dialog.click("Try one run").awaitText("in stage 3 of 3 (false)");
    assertThat(dialog.pressOk()).as(dialog.alerts()).isTrue();
    assertThat(served.ask("settings", "FMU"))
        .contains(
            "model/then=true\nfalse\n",
            "model/bounds=damping,500,5000,,linear\n",
            "model/set=mass = 300\n",
            "model/output=height against time\n");
  }

  @Test
  void aNodeThatFollowsAnotherHasNoTrial() {
    OpenDialog dialog = served.dialog("Second").click("Same as upstream");
    assertThat(dialog.text()).doesNotContain("Command", "Try one run");
  }

  @Test
  void inALoopThatHasNotRunTheMiddleIsTriedAndTheStudyNamesTheResponses() throws Exception {
    String node = "In a loop";
    OpenDialog dialog = served.dialog(node);
    assertThat(dialog.values()).contains("4", "steel");
    assertThat(dialog.text()).doesNotContain("criterion");
    dialog.type(
        "Command", "printf 'weight = %s\\nsag = 0.25\\nTotal time: 0.5 %s' {load} {material}");
    // A rule that is left from a template's example is no failure, and goes with the first pick.
    dialog.type("Name", "example").choose("Read as", "After a label");
    dialog.type("Label, pattern or column", "gone =");
    dialog
        .click("Try one run")
        .awaitText("Pick a number")
        .awaitText("Still without a rule: 'mass' and 'deflection'.");

    dialog.choose(NUMBERS, "sag = 0.25").click(READ).awaitText("Choose the response of the study");
    dialog.choose("Response of the study", "mass").click(READ);
    dialog.awaitText("Still without a rule: 'deflection'.");
    assertThat(dialog.text()).doesNotContain("Finished");
    dialog.choose(NUMBERS, "sag = 0.25").click(READ).awaitText("Finished\nmass = 0.25");
    dialog.choose(NUMBERS, "weight = 4").choose("Response of the study", "mass (replace its rule)");
    dialog.click(READ).awaitText("Finished\nmass = 4");
    dialog.photograph(served.picture("dialog trial in a loop"));
    assertThat(dialog.pressOk()).as(dialog.alerts()).isTrue();
    assertThat(served.ask("settings", node))
        .contains("model/read=mass,after,weight =\ndeflection,after,sag =\n");
    assertThat(Processes.files(served.out().resolve("trial/data/in-a-loop"), "exit.txt"))
        .hasSize(1);
  }

  @Test
  void aStudyTriesTheMiddleOfItsBounds() {
    OpenDialog dialog = served.dialog("Study").type("Command", "echo mass = {x}");
    dialog.click("Try one run").awaitText("Pick a number");
    dialog.choose(NUMBERS, "mass = 3").click(READ).awaitText("Finished\nmass = 3");
  }

  @Test
  void aLongRunShowsItsTimeAndKeepsNoRequestWaiting() {
    OpenDialog dialog =
        served.dialog("Slow").type("Command", "sh -c 'sleep 6; echo mass = {load}'");
    dialog
        .click("Try one run")
        .awaitText("Running")
        .awaitText("4 s so far")
        .awaitText("Pick a number");
    Number longest =
        (Number)
            browser
                .driver()
                .executeScript(
                    "return Math.max(...performance.getEntriesByType('resource')"
                        + ".filter((e) => e.name.includes('/data?')).map((e) => e.duration))");
    assertThat(longest.doubleValue()).isBetween(500.0, 4000.0);
  }

  @Test
  void stopAndClosingTheDialogEndTheProgram() throws Exception {
    OpenDialog dialog = served.dialog("Slow").type("Command", "sleep 600{load:%.0f}");
    dialog.click("Try one run").awaitText("Running");
    Processes.await(() -> sleepers() == 1);
    dialog.click("Stop").awaitText("Stopped");
    Processes.await(() -> sleepers() == 0);

    dialog.click("Try one run").awaitText("Running");
    Processes.await(() -> sleepers() == 1);
    browser.driver().get("about:blank");
    Files.createFile(served.out().resolve("closed"));
    Processes.await(() -> sleepers() == 0);
  }

  private static long sleepers() {
    return served
        .process()
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("sleep"))
        .count();
  }
}
