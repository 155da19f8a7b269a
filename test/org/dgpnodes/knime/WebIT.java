package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.dgpnodes.testing.Browser;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/**
 * The dialogs and views, served by a real KNIME and worked in Chromium. Their pictures are left in
 * target/it/knime-web. Showroom says which nodes there are.
 */
class WebIT {
  /** The nodes whose view is the report, which has no tabs. */
  private static final List<String> REPORTS =
      List.of(
          "Active Learning Loop End",
          "Simulator Study",
          "Resume Study",
          "Plan Experiments",
          "Several Active Learning Loop End");

  private static ServedKnime served;
  private static Browser browser;

  @BeforeAll
  static void start() throws Exception {
    served = ServedKnime.start("knime-web", false);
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
  void everyDialogOpensAndOkChangesNothing() throws Exception {
    List<String> nodes = nodes("with-dialog");
    assertThat(nodes).hasSizeGreaterThanOrEqualTo(19 + 2).contains("Active Learning Loop End");
    for (String node : nodes) {
      String saved = ask("settings", node);
      OpenDialog dialog = dialog(node);
      dialog.photograph(served.picture("dialog " + node));
      dialog.showAdvanced().photograph(served.picture("dialog " + node + " advanced"));
      assertThat(dialog.text())
          .as(node)
          .doesNotContain("No applicable renderer", "(MISSING)", "No value selected", "Not valid");
      assertThat(dialog.values()).as(node).doesNotContain("auto", "none", "estimate");
      assertThat(dialog.pressOk()).as(node).isTrue();
      assertThat(dialog.alerts()).as(node).isEmpty();
      assertThat(ask("settings", node)).as(node).isEqualTo(saved);
      assertThat(ask("state", node)).as(node).isEqualTo("EXECUTED");
    }
  }

  @Test
  void aDialogOpensOnANewNodeThatIsNotConnected() throws Exception {
    assertThat(dialog("Spare Predict").type("Interval (%)", "80").pressOk()).isTrue();
    assertThat(ask("settings", "Spare Predict"))
        .contains("model/interval=80\n", "model/integers=true\n");
  }

  @Test
  void acquireAsksWhatTheRunsAreForAndShowsOnlyWhatApplies() throws Exception {
    OpenDialog dialog = dialog("Spare Acquire");
    assertThat(dialog.text()).doesNotContain("Level");
    dialog.choose("What are the runs for?", "Finding where a limit is crossed").awaitText("Level");
    dialog.type("Level", "high").awaitText("It must be a number");
    assertThat(dialog.pressOk()).isFalse();
    assertThat(dialog.alerts()).contains("cannot be 'high'", "or left empty");
    assertThat(dialog.type("Level", "2.5e-3").pressOk()).isTrue();
    assertThat(ask("settings", "Spare Acquire"))
        .contains("model/criterion=entropy\n", "model/level=2.5e-3\n");
    assertThat(dialog("Spare Acquire").type("Level", "").pressOk()).isTrue();
    assertThat(ask("settings", "Spare Acquire")).contains("model/level=none\n");
  }

  @Test
  void columnsArePickedFromTheTable() throws Exception {
    assertThat(dialog("Spare Fit DGP").pick("Inputs", "length").pressOk()).isTrue();
    assertThat(ask("settings", "Spare Fit DGP")).contains("model/inputs=length\n");
  }

  @Test
  void aRowOfTheBoundsIsEditedAndTheNodeUsesIt() throws Exception {
    OpenDialog dialog = dialog("Spare Space-Filling Design");
    assertThat(dialog.type("Highest", "8").pressOk()).isTrue();
    assertThat(ask("settings", "Spare Space-Filling Design"))
        .contains("model/bounds=load,0,10,,linear\nlength,1,8,,linear\n");
  }

  @Test
  void aFlowVariableControlsASetting() throws Exception {
    OpenDialog dialog = dialog("Spare Acquire").openVariables("Runs to choose");
    dialog.click("No flow variable selected").click("few");
    dialog.awaitValue("3");
    assertThat(dialog.pressOk()).isTrue();
    assertThat(ask("settings", "Spare Acquire"))
        .contains("variables/tree/batch/used_variable=few\n", "model/batch=1\n");
  }

  @Test
  void aFileIsBrowsedForOrComesFromAPathVariable() throws Exception {
    String fixtures = Processes.HOME.resolve("test-data/fixtures/v1/study").toString();
    OpenDialog dialog = dialog("Spare DGP Writer").type("Model file", fixtures + "/runs.csv");
    dialog.clickIcon(".flex-row button").awaitText("progress.csv").doubleClick("model.dgp");
    dialog.awaitValue(fixtures + "/model.dgp");

    OpenDialog other = dialog("Spare DGP Writer").openVariables("Model file");
    other.click("No flow variable selected").click("where");
    other.awaitValue("knime://knime.workflow/data/chosen.dgp");
    assertThat(other.pressOk()).isTrue();
    assertThat(ask("settings", "Spare DGP Writer"))
        .contains("variables/tree/file-path/used_variable=where\n");
  }

  @Test
  void aStudyIsSetUpTriedAndRunFromItsDialog() throws Exception {
    String node = "Spare Simulator Study";
    OpenDialog dialog = dialog(node).type("Command", "echo mass = {x} and stress = -{x}");
    dialog
        .type("Name", "mass")
        .choose("Read as", "After a label")
        .type("Label, pattern or column", "mass =");
    dialog.click("Try one run").awaitText("Finished\nmass = 0.");
    assertThat(dialog.text()).doesNotContain("Available");
    dialog
        .click("Add response")
        .type("Name", "stress")
        .awaitText("(none: automatic)\nmass\nstress");
    dialog
        .clickIcon(".twinlist .buttons > :nth-child(2)")
        .choose("What are the runs for?", "Finding the best design");
    dialog.pick("Maximise", "stress");
    assertThat(dialog.pressOk()).as(dialog.alerts()).isTrue();
    assertThat(ask("settings", node))
        .contains("model/response=mass,stress\n", "model/maximise=stress\n");
    assertThat(ask("execute", node)).startsWith("EXECUTED");
    assertThat(report("view", node)).contains("the highest stress");
  }

  @Test
  void acquireSaysWhenAnObjectiveOverrulesItsPurpose() {
    assertThat(dialog("Several Acquire").text()).contains("These runs seek the best design");
    assertThat(dialog("Acquire").text()).doesNotContain("These runs seek");
  }

  @Test
  void aDialogShowsTheQuestionThatTheModelHolds() {
    for (String node : List.of("Asked Acquire", "Asked Best Design", "Asked Risk")) {
      assertThat(dialog(node).text())
          .as(node)
          .contains(
              "The model's question\nWhich design has the highest glide", "glide = lift / drag");
    }
    assertThat(dialog("Asked Acquire").text()).doesNotContain("An accurate surface");
    assertThat(dialog("Resume Study").text()).contains("Command: echo {x}");
    browser.open(served.url("view", "Verify Optimum"), 1100, 640);
    assertThat(browser.driver().findElement(By.tagName("body")).getText())
        .contains("The predicted optimum is run");
  }

  @Test
  void aFormulaCanBeChosenAsSoonAsItIsTyped() throws Exception {
    OpenDialog dialog = dialog("Spare Best Design");
    assertThat(dialog.text()).doesNotContain("Maximise");
    dialog.type("Formulas, such as cost = 3 * mass + width", "stiffness = load / y");
    assertThat(dialog.pick("Maximise", "stiffness").pressOk()).isTrue();
    assertThat(ask("settings", "Spare Best Design"))
        .contains("model/define=stiffness = load / y\n", "model/maximise=stiffness\n");
  }

  @Test
  void aDialogWarnsBeforeAChangeDropsAnOlderLoopsRuns() {
    assertThat(dialog("Old Space-Filling Design").text()).contains("A change here drops runs");
    assertThat(dialog("Space-Filling Design").text()).doesNotContain("drops runs");
  }

  @Test
  void everyViewDrawsEveryTab() throws Exception {
    List<String> nodes = nodes("with-view");
    assertThat(nodes).contains("Fit DGP", "Acquire", "Predict", "Score DGP", "Old Fit DGP");
    for (String node : nodes) {
      if (!REPORTS.contains(node) && !node.equals("Verify Optimum")) {
        lookAtEveryTab(node);
      }
    }
  }

  @Test
  void theVerdictHeadsTheViews() {
    for (String node : List.of("Several Fit DGP", "Several Score DGP")) {
      browser.open(served.url("view", node), 1100, 640);
      assertThat(browser.driver().findElement(By.tagName("main")).getText())
          .as(node)
          .containsPattern("(?s)^(Warning: [^\\n]*\\n)*Verdict on lift: .*Verdict on drag: ");
    }
  }

  @Test
  void theLoopTheStudyAndTheModelPortShowTheReport() throws Exception {
    assertThat(report("view", "Active Learning Loop End")).contains("Study of y");
    assertThat(report("view", "Simulator Study")).contains("Study of y");
    assertThat(report("view", "Several Active Learning Loop End"))
        .contains("Study of lift and drag", "lowest drag", "finish");
    assertThat(report("port-view", "Trim")).contains("Model of y");
    assertThat(report("port-view", "Old Fit DGP")).contains("Model of y");
  }

  /** Opens a report, expects a verdict and an explorer in it, and returns its text. */
  private static String report(String kind, String node) throws IOException {
    browser.open(served.url(kind, node), 1100, 1400);
    assertThat(browser.driver().findElements(By.className("badge"))).as(node).isNotEmpty();
    browser.await(
        "a slider",
        () ->
            browser.driver().findElements(By.cssSelector("#explorer input[type=range]")).stream()
                .findFirst());
    browser.photograph(served.picture(kind + " " + node));
    return browser.driver().findElement(By.tagName("body")).getText();
  }

  @Test
  void theLoopComponentTakesItsBudgetFromItsDialogAndShowsTheViews() throws Exception {
    OpenDialog dialog = dialog("Component");
    dialog.type("Budget of runs", "12").type("Runs in each round", "5");
    dialog.choose("What are the runs for?", "Finding the best design");
    dialog.photograph(served.picture("dialog component"));
    assertThat(dialog.pressOk()).isTrue();
    assertThat(ask("execute", "Component")).startsWith("EXECUTED");
    assertThat(ask("rows", "Component")).isEqualTo("12");

    browser.open(served.url("composite-view", "Component"), 1320, 520);
    browser.photograph(served.picture("view component"));
    List<WebElement> frames = browser.driver().findElements(By.tagName("iframe"));
    assertThat(frames).isNotEmpty();
    for (WebElement frame : frames) {
      browser.driver().switchTo().frame(frame);
      // The report draws its charts as SVG, and the other views on a canvas.
      WebElement chart = browser.driver().findElement(By.className("chart"));
      if (chart.findElements(By.cssSelector("svg path")).isEmpty()) {
        assertThat(browser.colouredPixels(chart)).isPositive();
      } else {
        assertThat(browser.driver().findElement(By.tagName("body")).getText())
            .contains("the lowest y", "12 runs");
      }
      browser.driver().switchTo().defaultContent();
    }
  }

  private static void lookAtEveryTab(String node) throws IOException {
    browser.open(served.url("view", node), 1100, 640);
    List<WebElement> tabs = browser.driver().findElements(By.cssSelector("nav button"));
    assertThat(tabs).as(node).isNotEmpty();
    for (WebElement tab : tabs) {
      String title = tab.getText();
      String name = "view " + node + " " + title;
      tab.click();
      WebElement main = browser.driver().findElement(By.tagName("main"));
      List<WebElement> charts = main.findElements(By.className("chart"));
      if (title.equals("Summary")) {
        assertThat(main.getText()).as(name).isNotBlank().doesNotContain("Execute this node");
      } else if (charts.isEmpty()) {
        // Only a workflow that release 1.0 saved has images in the place of charts.
        assertThat(node).as(name).startsWith("Old ");
        assertThat(main.findElement(By.tagName("img")).getSize().getHeight()).isGreaterThan(100);
      } else {
        assertThat(charts).as(name).allMatch(chart -> browser.colouredPixels(chart) > 0);
      }
      browser.photograph(served.picture(name));
    }
  }

  /** The names of the nodes that no test changes. */
  private static List<String> nodes(String request) throws IOException {
    return ask(request, "")
        .lines()
        .filter(name -> !name.startsWith("Spare ") && !name.equals("Component"))
        .toList();
  }

  private static OpenDialog dialog(String node) {
    return served.dialog(node);
  }

  private static String ask(String request, String node) throws IOException {
    return served.ask(request, node);
  }
}
