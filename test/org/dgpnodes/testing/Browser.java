package org.dgpnodes.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Level;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** A headless Chromium that can reach nothing but this machine. */
public final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  /** Skips the test if Chromium or its driver is absent. */
  public Browser() {
    require();
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(program("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root with its sandbox.
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
    // With both programs named, Selenium does not look for them on the network.
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(program("chromedriver"))
                .build(),
            options);
    driver.manage().timeouts().pageLoadTimeout(Duration.ofMinutes(1));
  }

  public static void require() {
    Processes.require(
        Processes.installed("chromium") && Processes.installed("chromedriver"),
        "install chromium and chromium-driver to open pages in a browser.");
  }

  public ChromeDriver driver() {
    return driver;
  }

  public void open(String address, int width, int height) {
    resize(width, height);
    driver.get(address);
  }

  public void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Waits until something is there, and returns it. */
  public <T> T await(String what, Supplier<Optional<T>> look) {
    Instant end = Instant.now().plusSeconds(45);
    while (Instant.now().isBefore(end)) {
      Optional<T> found = look.get();
      if (found.isPresent()) {
        return found.get();
      }
      driver.executeAsyncScript("setTimeout(arguments[0], 50)");
    }
    throw new AssertionError("The page never showed " + what + ". Its errors: " + errors());
  }

  /** The errors that pages have logged since this was last asked. */
  public List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("favicon"))
        .toList();
  }

  /** How many pixels of a chart are not grey. Axes and text are grey, so these are its data. */
  public long colouredPixels(WebElement chart) {
    return (Long)
        driver.executeScript(
            """
            const canvas = arguments[0].querySelector("canvas");
            const rgba = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
            return rgba.filter((red, i) => i % 4 === 0 && Math.abs(red - rgba[i + 2]) > 60).length;
            """,
            chart);
  }

  public void photograph(Path file) throws IOException {
    Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    driver.quit();
  }

  private static File program(String name) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, name))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow();
  }
}
