package org.dgpnodes.report;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.dgpnodes.core.Json;
import org.dgpnodes.testing.Browser;
import org.dgpnodes.testing.Moments;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** A report that is open in the browser, at a laptop's width. */
record OpenReport(Browser browser) {
  static OpenReport of(Browser browser, Path file) {
    browser.driver().manage().timeouts().scriptTimeout(Duration.ofMinutes(5));
    browser.open(file.toUri().toString(), 1366, 768);
    return new OpenReport(browser).settled();
  }

  static OpenReport of(Browser browser, Report report, Path file) {
    report.save(file);
    return of(browser, file);
  }

  /** Types values into the first inputs. */
  OpenReport type(Object... values) {
    for (int j = 0; j < values.length; j++) {
      typeInto(j, values[j]);
    }
    return this;
  }

  OpenReport typeInto(int input, Object value) {
    all("input[type=number]")
        .get(input)
        .sendKeys(Keys.chord(Keys.CONTROL, "a"), value.toString(), Keys.ENTER);
    return settled();
  }

  /** Those of the inputs that are numbers. */
  List<Double> values() {
    return all("input[type=number]").stream()
        .map(field -> Double.valueOf(field.getDomProperty("value")))
        .toList();
  }

  /** Waits until the explorer has nothing left to compute. */
  OpenReport settled() {
    browser
        .driver()
        .executeAsyncScript(
            """
            const look = () =>
              document.querySelector("#explorer[aria-busy=true]") ? setTimeout(look, 50) : arguments[0]();
            look();
            """);
    return this;
  }

  List<WebElement> all(String selector) {
    return browser.driver().findElements(By.cssSelector(selector));
  }

  List<String> texts(String selector) {
    return all(selector).stream().map(each -> each.getDomProperty("textContent")).toList();
  }

  /** What the explorer computes at these points, for the rows of these names. */
  Moments predict(double[][] points, List<String> responses) throws IOException {
    Object result =
        browser
            .driver()
            .executeScript(
                """
                const [points, names] = [...arguments].map((text) => JSON.parse(text));
                const { surrogate, data } = explorer;
                const rows = names.map((name) => data.rows.find((each) => each.name === name));
                const normals = finish(surrogate.normals(rows, points, FULL));
                const all = finish(surrogate.readings(rows, surrogate.predictions(points, normals)));
                const part = (key) => points.map((_, i) => all.map((own) => own[i][key]));
                return JSON.stringify({ mean: part("mean"), sd: part("sd") });
                """,
                Json.tree(points).toString(),
                Json.tree(responses).toString());
    return Json.MAPPER.readValue((String) result, Moments.class);
  }
}
