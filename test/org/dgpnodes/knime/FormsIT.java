package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * The pickers, the checks and the messages of the dialogs, in KNIME's own page. The pictures are
 * left in target/it/knime-forms.
 */
class FormsIT {
  private static final String FORMULAS = "Formulas, such as cost = 3 * mass + width";
  private static final String OTHERS = "Other requirements, such as 1 <= gain <= 2";

  private static ServedKnime served;

  @BeforeAll
  static void start() throws Exception {
    served = ServedKnime.start("knime-forms", true);
  }

  @AfterEach
  void noPageLoggedAnError() {
    assertThat(served.browser().errors()).isEmpty();
  }

  @AfterAll
  static void stop() throws IOException {
    if (served != null) {
      served.stop();
    }
  }

  @Test
  void aRequirementIsPickedFromTheNamesAsTheyAreTypedAndCheckedOnApply() throws Exception {
    String node = "Spare Define Study";
    OpenDialog dialog = served.dialog(node).click("Add response").type("Name", "stress (MPa)");
    dialog.click("Add requirement");
    assertThat(dialog.text()).doesNotContain("No value selected");
    dialog.choose("Quantity", "stress (MPa)").awaitText("Limit: The value is missing.");
    dialog.type("Limit", "250").pick("Minimise", "y").type(OTHERS, "1 <= gain <= 2");
    dialog.awaitText("there is no name 'gain'").photograph(served.picture("dialog requirements"));
    assertThat(dialog.pressOk()).isFalse();
    assertThat(dialog.alerts()).contains("no name 'gain'", "See \u201cRequirements\u201d.");

    dialog.type(FORMULAS, "gain = y / x").click("Add requirement").choose("Quantity", "gain");
    dialog.choose("Must be", "Above").type("Limit", "1.5").awaitNoText("Not valid");
    assertThat(dialog.pressOk()).as(dialog.alerts()).isTrue();
    assertThat(served.ask("settings", node))
        .contains("model/require=`stress (MPa)` <= 250\ngain > 1.5\n1 <= gain <= 2\n");
    assertThat(served.ask("execute", node)).startsWith("EXECUTED");
    assertThat(served.dialog(node).pressOk()).isTrue();
    assertThat(served.ask("state", node)).isEqualTo("EXECUTED");

    OpenDialog renamed =
        served.dialog(node).type("Name", "strain").awaitText("no name 'stress (MPa)'");
    assertThat(renamed.pressOk()).isFalse();
    assertThat(renamed.alerts()).contains("See Requirement 1.");
  }

  @Test
  void aFlowVariableControlsTheRequirements() throws Exception {
    String node = "Spare Risk";
    OpenDialog dialog = served.dialog(node).openVariables(OTHERS);
    dialog.click("No flow variable selected").click("limits").awaitValue("y <= 7");
    assertThat(dialog.pressOk()).as(dialog.alerts()).isTrue();
    assertThat(served.ask("settings", node))
        .contains("variables/tree/require/used_variable=limits\n", "model/require=\n");
    assertThat(served.dialog(node).values()).contains("7");
  }

  @Test
  void theDirectionCanBeChosenBeforeTheResponsesAreKnown() throws Exception {
    String node = "Spare unwired Acquire";
    OpenDialog dialog =
        served.dialog(node).choose("What are the runs for?", "Finding the best design");
    dialog.photograph(served.picture("dialog unwired acquire"));
    assertThat(dialog.choose("The best design has", "The highest response").pressOk()).isTrue();
    assertThat(served.ask("settings", node)).contains("model/goal=maximise\n");

    dialog = served.dialog(node).type("Maximise", "lift /");
    assertThat(dialog.pressOk()).isFalse();
    assertThat(dialog.alerts()).contains("is missing", "Maximise");
    assertThat(dialog.type("Maximise", "lift / drag").pressOk()).isTrue();
    assertThat(served.ask("settings", node)).contains("model/maximise=lift / drag\n");
  }

  @Test
  void aFaultInAGridIsMarkedInItsCard() throws Exception {
    OpenDialog dialog =
        served.dialog("Spare Space-Filling Design").click("Add input").showAdvanced();
    assertThat(dialog.text()).doesNotContain("No value selected", "Not valid");
    dialog.type("Name", "depth").type("Lowest", "0,5").type("Highest", "2");
    dialog
        .awaitText("Lowest: '0,5' is not a number.")
        .photograph(served.picture("dialog bad bounds"));
    assertThat(dialog.pressOk()).isFalse();
    assertThat(dialog.alerts())
        .contains("'0,5' is not a number. See \u201cLowest\u201d of Input 3.")
        .doesNotContain("load,0,10");
    dialog.type("Lowest", "0.5").awaitNoText("Not valid");
  }

  @Test
  void templatesAreBrowsedFor() throws Exception {
    String node = "Spare unwired External Simulator";
    String fixtures = Processes.HOME.resolve("test-data/fixtures/v1/study").toString();
    OpenDialog dialog = served.dialog(node).type("Template file", fixtures + "/runs.csv");
    // The first chooser is that of the FMU.
    dialog.clickIcon(".flex-row button", 1).awaitText("model.dgp").doubleClick("progress.csv");
    dialog.awaitValue(fixtures + "/progress.csv").click("Add template file");
    dialog.type("Template file", "data/mesh.inp").photograph(served.picture("dialog templates"));
    assertThat(dialog.pressOk()).as(dialog.alerts()).isTrue();
    assertThat(served.ask("settings", node))
        .contains("model/template=" + fixtures + "/progress.csv\ndata/mesh.inp\n");
  }

  @Test
  void aStudySaysWhichResponsesAreModelled() throws Exception {
    OpenDialog dialog = served.dialog("Spare unwired Simulator Study").click("Add response");
    dialog.type("Name", "stress").awaitText("The question decides what is modelled");
    assertThat(dialog.text()).doesNotContain("Only the first");
    dialog.photograph(served.picture("dialog study responses"));
    dialog.clickIcon(".twinlist .buttons > :nth-child(2)").awaitNoText("The question decides");
  }
}
