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

/** A real KNIME that serves the nodes of Showroom, and the Chromium in which they are worked. */
record ServedKnime(Path out, Process process, String address, Browser browser) {

  /**
   * Starts both, or skips the test if one is absent.
   *
   * @param folder under target/it, for the log and the pictures
   * @param onlySpares whether to leave out the executed workflows, which take long to set out
   */
  static ServedKnime start(String folder, boolean onlySpares) throws Exception {
    return start(
        folder, "web", "-Dorg.knime.component.ui.mode=js", "-Ddgp.onlySpares=" + onlySpares);
  }

  /** The same for the nodes that another scenario sets out. */
  static ServedKnime start(String folder, String scenario, String... jvmOptions) throws Exception {
    RealKnime.require();
    Browser.require();
    Path out = Processes.workspace(folder);
    Path log = out.resolve("console.log");
    Process knime =
        RealKnime.command(RealKnime.bundle(), scenario, out, jvmOptions)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Processes.await(() -> Files.exists(out.resolve("address.txt")) || !knime.isAlive());
    assertThat(knime.isAlive()).as(Files.readString(log)).isTrue();
    return new ServedKnime(out, knime, Files.readString(out.resolve("address.txt")), new Browser());
  }

  void stop() throws IOException {
    browser.close();
    Processes.killTree(process);
    RealKnime.assertNoCodingProblem(Files.readString(out.resolve("console.log")));
  }

  OpenDialog dialog(String node) {
    return OpenDialog.at(url("dialog.html", node), browser);
  }

  /** WebHost's answer to a request about a node. */
  String ask(String request, String node) throws IOException {
    try (InputStream in = URI.create(url(request, node)).toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  String url(String request, String node) {
    return address + "/" + request + "?" + node.replace(" ", "%20");
  }

  Path picture(String name) {
    return out.resolve(name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-") + ".png");
  }
}
