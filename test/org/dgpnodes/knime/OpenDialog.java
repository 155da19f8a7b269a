package org.dgpnodes.knime;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dgpnodes.testing.Browser;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** KNIME's dialog page in a browser, worked by what a user can read on it. */
final class OpenDialog {
  private static final int WIDTH = 440;

  /** Of the fields with one label, the last is that of the newest row of a grid. */
  private static final int LAST = -1;

  private static final String LEFT_LIST = ".list-box:first-child";
  private static final String RIGHT_LIST = ".list-box:last-child";

  /**
   * A trial asks how its run is going for as long as that lasts, so those requests do not count.
   */
  private static final String AT_REST =
      """
      host.settled().then(() => arguments[0](
        [...host.calls.values()].every((request) => request.includes("/properties/trial-count"))));
      """;

  private final Browser browser;

  /** The dialog that the browser shows, in an element with the id "dialog". */
  OpenDialog(Browser browser) {
    this.browser = browser;
    browser.await("a field", () -> all("label, a.advanced-options").stream().findFirst());
    settle();
  }

  static OpenDialog at(String address, Browser browser) {
    browser.open(address, WIDTH, 3000);
    return new OpenDialog(browser);
  }

  /** All the text that shows, without what the fields hold. */
  String text() {
    settle();
    return browser.driver().findElement(By.id("dialog")).getText();
  }

  /** What the text fields hold. */
  List<String> values() {
    settle();
    return all("input[type=text], input[type=number], textarea").stream()
        .map(field -> field.getDomProperty("value"))
        .toList();
  }

  OpenDialog awaitText(String text) {
    browser.await(text, () -> Optional.of(text()).filter(shown -> shown.contains(text)));
    return this;
  }

  OpenDialog awaitNoText(String text) {
    browser.await("no " + text, () -> Optional.of(text()).filter(shown -> !shown.contains(text)));
    return this;
  }

  OpenDialog awaitValue(String text) {
    browser.await(text, () -> values().stream().filter(text::equals).findFirst());
    return this;
  }

  OpenDialog showAdvanced() {
    settle();
    all("a.advanced-options").forEach(WebElement::click);
    settle();
    return this;
  }

  /** Clicks the last thing that has this text. A button's own comes after its section's heading. */
  OpenDialog click(String text) {
    showing(text).click();
    settle();
    return this;
  }

  OpenDialog doubleClick(String text) {
    new Actions(browser.driver()).doubleClick(showing(text)).perform();
    return this;
  }

  /** Moves a name to the other list of the picker that has this label. */
  OpenDialog pick(String label, String name) {
    WebElement caption = showing(label);
    String where = name + " under " + label;
    WebElement item = browser.await(where, () -> item(caption, name, ".list-box"));
    String from = item(caption, name, LEFT_LIST).isPresent() ? LEFT_LIST : RIGHT_LIST;
    new Actions(browser.driver()).doubleClick(item).perform();
    // A name that is no longer on offer does not stay in the other list, so its leaving counts.
    browser.await(
        "the move of " + where,
        () -> Optional.of(name).filter(moved -> item(caption, moved, from).isEmpty()));
    return this;
  }

  OpenDialog type(String label, String text) {
    return typeIn(LAST, label, text);
  }

  /** Types into one of several fields that have this label, counted from 0. */
  OpenDialog typeIn(int row, String label, String text) {
    field(label, row).sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, text, Keys.TAB);
    return this;
  }

  OpenDialog chooseStarting(String label, String words) {
    unfold(label);
    browser
        .await(
            words,
            () ->
                all("[role=option]").stream()
                    .filter(each -> each.getText().startsWith(words))
                    .findFirst())
        .click();
    return this;
  }

  OpenDialog choose(String label, String choice) {
    unfold(label);
    return click(choice);
  }

  /** Opens the flow variable picker of a setting. */
  OpenDialog openVariables(String label) {
    new Actions(browser.driver()).moveToElement(showing(label)).perform();
    WebElement button =
        (WebElement)
            browser
                .driver()
                .executeScript(
                    """
                    let around = arguments[0];
                    while (!around.querySelector("button")) around = around.parentElement;
                    return around.querySelector("button");
                    """,
                    showing(label));
    button.click();
    return awaitText("No flow variable selected");
  }

  /** Clicks the first element that matches, for the few buttons that have only an icon. */
  OpenDialog clickIcon(String selector) {
    return clickIcon(selector, 0);
  }

  /** The same for a later one, counted from 0. */
  OpenDialog clickIcon(String selector, int place) {
    settle();
    browser.await(selector, () -> all(selector).stream().skip(place).findFirst()).click();
    return this;
  }

  /** Whether KNIME took the settings. */
  boolean pressOk() {
    settle();
    return (Boolean) browser.driver().executeAsyncScript("host.pressOk().then(arguments[0])");
  }

  /** The errors and warnings that KNIME's window would show. */
  String alerts() {
    return (String) browser.driver().executeScript("return host.alerts.join()");
  }

  void photograph(Path file) throws IOException {
    settle();
    Long bottom =
        (Long)
            browser
                .driver()
                .executeScript(
                    """
                    const shown = document.getElementById("dialog").shadowRoot
                        .querySelectorAll("label, input, textarea, button, [role=button]");
                    return Math.ceil(Math.max(80, ...[...shown]
                        .filter((e) => !e.matches("a.advanced-options"))
                        .map((e) => e.getBoundingClientRect().bottom)));
                    """);
    browser.resize(WIDTH, bottom.intValue() + 80);
    browser.photograph(file);
    browser.resize(WIDTH, 3000);
  }

  private void unfold(String label) {
    settle();
    field(label, LAST).click();
  }

  /** A name in some of the lists of the picker that has this caption. */
  private Optional<WebElement> item(WebElement caption, String name, String lists) {
    return Optional.ofNullable(
        (WebElement)
            browser
                .driver()
                .executeScript(
                    """
                    let around = arguments[0];
                    while (!around.querySelector(".twinlist")) around = around.parentElement;
                    return [...around.querySelector(".twinlist").querySelectorAll(arguments[2] + " [role=option]")]
                      .find((e) => e.textContent.trim() === arguments[1]);
                    """,
                    caption,
                    name,
                    lists));
  }

  private WebElement field(String label, int row) {
    WebElement caption =
        browser.await(
            label,
            () ->
                all("label[for]").stream()
                    .filter(each -> each.getDomProperty("textContent").strip().equals(label))
                    .skip(Math.max(0, row))
                    .reduce((first, last) -> row == LAST ? last : first));
    return all("[id='" + caption.getDomAttribute("for") + "']").get(0);
  }

  /** The last thing that has this text, once the mouse can aim at it. */
  private WebElement showing(String text) {
    settle();
    return browser.await(
        text,
        () ->
            Optional.ofNullable(
                (WebElement)
                    browser
                        .driver()
                        .executeScript(
                            """
                            return [...document.getElementById("dialog").shadowRoot.querySelectorAll("*")]
                                .findLast((e) => e.checkVisibility() && e.textContent.trim() === arguments[0]);
                            """,
                            text)));
  }

  private List<WebElement> all(String selector) {
    List<?> found =
        (List<?>)
            browser
                .driver()
                .executeScript(
                    "return [...document.getElementById('dialog').shadowRoot"
                        + "?.querySelectorAll(arguments[0]) ?? []]",
                    selector);
    return found.stream().map(WebElement.class::cast).toList();
  }

  /**
   * Waits until KNIME has answered the page, and the page has stopped changing. It loads each kind
   * of control on demand, and an answer may add or remove a message, which moves all that is below
   * it. The mouse aims at a place, so a click in the meantime may miss. Typing need not wait.
   */
  private void settle() {
    browser.await(
        "the answers to its requests",
        () ->
            Optional.of(browser.driver().executeAsyncScript(AT_REST)).filter(Boolean.TRUE::equals));
  }
}
