package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.dgpnodes.testing.Browser;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** "Try one run", served by a real KNIME and worked in Chromium. */
class TrialIT {
  private static Path out;
  private static Process knime;
  private static String address;
  private static Browser browser;

  @BeforeAll
  static void start() throws Exception {
    RealKnime.require();
    Browser.require();
    out = Processes.workspace("knime-trial");
    Path log = out.resolve("console.log");
    knime =
        RealKnime.command(RealKnime.bundle(), "web", out, "-Dorg.knime.component.ui.mode=js")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    browser = new Browser();
    Processes.await(() -> Files.exists(out.resolve("address.txt")) || !knime.isAlive());
    assertThat(knime.isAlive()).as(Files.readString(log)).isTrue();
    address = Files.readString(out.resolve("address.txt"));
  }

  @AfterEach
  void noPageLoggedAnError() {
    assertThat(browser.errors()).isEmpty();
  }

  @AfterAll
  static void stop() throws IOException {
    if (browser != null) {
      browser.close();
    }
    if (knime != null) {
      Processes.killTree(knime);
      RealKnime.assertNoCodingProblem(Files.readString(out.resolve("console.log")));
    }
  }

  @Test
  void oneRunIsTriedWithTheSettingsAsTheyAreInTheDialog(@TempDir Path runs) throws Exception {
    String node = "Spare External Simulator";
    OpenDialog dialog = dialog(node).type("load", "5").type("length", "2");
    dialog.type("Folder for the runs", runs.toString());
    dialog.type("Command", "echo stress = {load} and strain = {length}");
    dialog.click("Try one run").awaitText("Finished");
    assertThat(dialog.values()).anyMatch(text -> text.contains("Value read: y = 2"));
    dialog.choose("Numbers in the output", "5 in stress = 5 and strain = 2");
    dialog.click("Read this number as a response").awaitValue("stress");
    dialog.photograph(picture("dialog trial"));
    dialog.click("Try one run").awaitText("Finished\nstress = 5");
    assertThat(dialog.pressOk()).isTrue();
    assertThat(ask("settings", node)).contains("model/read=stress,after,").doesNotContain("trial");

    dialog.type("Command", "sleep 600{load:%.0f}").click("Try one run").awaitText("Running");
    Processes.await(() -> sleepers() == 1);
    dialog.click("Stop").awaitText("Stopped");
    Processes.await(() -> sleepers() == 0);

    dialog.click("Same as upstream");
    assertThat(dialog.text()).doesNotContain("Command", "Try one run");
  }

  private static long sleepers() {
    return knime
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("sleep"))
        .count();
  }

  private static OpenDialog dialog(String node) {
    return new OpenDialog(browser, url("dialog.html", node));
  }

  private static String ask(String request, String node) throws IOException {
    try (InputStream in = URI.create(url(request, node)).toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static String url(String request, String node) {
    return address + "/" + request + "?" + node.replace(" ", "%20");
  }

  private static Path picture(String name) {
    return out.resolve(name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-") + ".png");
  }
}
