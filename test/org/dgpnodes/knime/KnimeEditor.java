package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.dgpnodes.core.Json;
import org.dgpnodes.testing.Browser;
import org.dgpnodes.testing.Processes;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/**
 * KNIME's own editor in a browser, worked with the mouse. The architecture page says what serves
 * it.
 */
final class KnimeEditor implements AutoCloseable {
  private static final Path START = RealKnime.PLUGINS.resolveSibling("editor").resolve("start");

  /** Gives the dialog in the side panel what {@link OpenDialog} expects of its page. */
  private static final String ADOPT =
      """
      const root = [...document.querySelectorAll(".node-configuration *")]
        .find((e) => e.shadowRoot?.querySelector("label, a.advanced-options"));
      if (!root) return null;
      root.id = "dialog";
      host.settled = async () => {
        for (let before; before !== root.shadowRoot.innerHTML; ) {
          before = root.shadowRoot.innerHTML;
          await new Promise((done) => setTimeout(done, 120));
        }
      };
      return root;
      """;

  /** Keeps the requests of dialogs until KNIME has answered them. */
  private static final String WATCH_CALLS =
      """
      window.host = { calls: new Map() };
      const answered = (event) => host.calls.delete(JSON.parse(event.data).id);
      const send = WebSocket.prototype.send;
      WebSocket.prototype.send = function (text) {
        if (text.includes("NodeService.callNodeDataService")) {
          host.calls.set(JSON.parse(text).id, text);
          this.addEventListener("message", answered);
        }
        send.call(this, text);
      };
      """;

  /** What the dialog's fields hold and what the toasts say, of which a long one is folded. */
  private static final String FIELDS_AND_TOASTS =
      """
      const each = (root, selector) => [...root?.querySelectorAll(selector) ?? []];
      const fields = each(document.getElementById("dialog")?.shadowRoot, "input[type=text], input[type=number], textarea");
      each(document, ".toast .show-more").forEach((button) => button.click());
      setTimeout(() => arguments[0](
        "KNIME's toasts: " + JSON.stringify(each(document, ".toast .message").map((e) => e.textContent))
          + ". The dialog's fields: " + JSON.stringify(fields.map((e) => e.value))));
      """;

  private final Browser browser;
  private final Process knime;
  private final String address;

  KnimeEditor(Path workflow, Browser browser) throws IOException {
    this.browser = browser;
    knime =
        new ProcessBuilder(
                START.toString(), RealKnime.bundle().toString(), workflow.toString(), "0")
            .redirectError(
                ProcessBuilder.Redirect.appendTo(workflow.resolveSibling("console.log").toFile()))
            .start();
    String ready = knime.inputReader().readLine();
    assertThat(ready).startsWith("ready ");
    address = ready.substring("ready ".length());
    browser.open(address, 1700, 2000);
    find("#kanvas");
    browser.driver().executeScript(WATCH_CALLS);
    fit();
  }

  static void require() {
    Browser.require();
    Processes.require(
        Files.isExecutable(START), "to work in KNIME's editor, provide " + START + ".");
  }

  /** Clears the selection, and brings every node into view. */
  void fit() {
    WebElement canvas = find("#kanvas");
    new Actions(browser.driver())
        .moveToLocation(canvas.getRect().getX() + 8, canvas.getRect().getY() + 8)
        .click()
        .pause(300)
        .keyDown(Keys.CONTROL)
        .sendKeys("2")
        .keyUp(Keys.CONTROL)
        .pause(300)
        .perform();
  }

  void select(String node) {
    fit();
    new Actions(browser.driver())
        .click(find("[data-node-id='" + node(node).path("id").asText() + "'] .node-torso"))
        .perform();
  }

  OpenDialog dialog(String node) {
    select(node);
    browser.await(
        "the dialog of " + node,
        () ->
            Optional.of(find(".node-configuration").getText()).filter(text -> text.contains(node)));
    browser.await("its fields", () -> Optional.ofNullable(browser.driver().executeScript(ADOPT)));
    return new OpenDialog(browser);
  }

  /** Presses Apply, and expects KNIME to take the settings. */
  void apply() {
    try {
      find(".node-configuration button.apply:not([disabled])").click();
      find(".node-configuration button.apply[disabled]");
    } catch (AssertionError e) {
      throw new AssertionError(
          "The settings were not applied. %s. Its text:%n%s"
              .formatted(
                  browser.driver().executeAsyncScript(FIELDS_AND_TOASTS),
                  find(".node-configuration").getText()),
          e);
    }
  }

  void press(String button) {
    fit();
    browser
        .await(
            button,
            () ->
                browser.driver().findElements(By.cssSelector(".toolbar button")).stream()
                    .filter(each -> each.getText().strip().equals(button) && each.isEnabled())
                    .findFirst())
        .click();
  }

  /** Executes all, and expects every node to get through. */
  void executeAll() throws Exception {
    press("Execute all");
    awaitRest();
    assertThat(nodes().valueStream())
        .allMatch(node -> node.path("state").asText().equals("EXECUTED"));
  }

  void awaitRest() throws Exception {
    // Between two rounds, no node is at work for a moment.
    AtomicInteger calm = new AtomicInteger();
    Processes.await(
        () ->
            calm.updateAndGet(
                    looks ->
                        nodes().valueStream().anyMatch(node -> node.path("busy").asBoolean())
                            ? 0
                            : looks + 1)
                > 15);
  }

  String message(String node) {
    return node(node).path("message").asText();
  }

  /** The text of a node's view. */
  String view(String node, String awaited) {
    select(node);
    browser.driver().switchTo().frame(find(".output-container iframe"));
    try {
      return browser.await(
          awaited,
          () -> Optional.of(find("body").getText()).filter(text -> text.contains(awaited)));
    } finally {
      browser.driver().switchTo().defaultContent();
    }
  }

  void save() throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + "save"))
            .POST(HttpRequest.BodyPublishers.noBody())
            .build();
    assertThat(
            HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode())
        .isEqualTo(200);
  }

  @Override
  public void close() {
    browser.driver().get("about:blank");
    knime.destroy();
    knime.onExit().join();
  }

  private JsonNode node(String name) {
    return nodes()
        .valueStream()
        .filter(node -> node.path("name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private JsonNode nodes() {
    try (InputStream in = URI.create(address + "nodes.json").toURL().openStream()) {
      return Json.MAPPER.readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private WebElement find(String selector) {
    return browser.await(
        selector,
        () -> browser.driver().findElements(By.cssSelector(selector)).stream().findFirst());
  }
}
