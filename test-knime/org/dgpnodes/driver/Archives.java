package org.dgpnodes.driver;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeID;

/** Workflows as .knwf files, which are zips of their folders. */
final class Archives {
  private static final Path FIXTURE = Flow.HOME.resolve("test-data/fixtures/v1/workflow.knwf");

  private Archives() {}

  static void runTemplates(Path out) throws Exception {
    List<String> executed = new ArrayList<>();
    try (Stream<Path> files = Files.list(Flow.HOME.resolve("workflows"))) {
      for (Path file :
          files
              .filter(
                  path ->
                      path.toString()
                          .matches(".*(risk|calibration|trade-off|feasible-design).knwf"))
              .sorted()
              .toList()) {
        Flow flow = Flow.open(unzip(file, out));
        Driver.check(
            !flow.manager().getWorkflowAnnotations().isEmpty()
                && !flow.manager().getMetadata().getDescription().orElse("").isEmpty(),
            file + " has no annotation or no description.");
        Driver.check(
            !Files.exists(flow.folder().resolve("data/runs")), file + " ran a program on opening.");
        flow.execute();
        for (NodeContainer node : flow.manager().getNodeContainers()) {
          Driver.check(
              flow.message(node.getID()).isEmpty() || !node.getName().startsWith("CSV"),
              file + ": " + flow.message(node.getID()));
        }
        executed.add(file.getFileName().toString());
        flow.close();
      }
    }
    Files.write(out.resolve("executed.txt"), executed);
  }

  /** Run once for each format version that is released, and never again. */
  static void writeFixture(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("fixture"));
    NodeID design = flow.add("Design", List.of());
    NodeID fit =
        flow.fit(
            flow.add("BenchmarkSimulator", List.of(design)), design, "iterations=20", "chains=2");
    Flow.Loop loop = flow.loop(flow.add("Trim", List.of(fit)), 12, "BenchmarkSimulator");
    flow.set(loop.update(), "iterations=10");
    flow.add("Predict", List.of(loop.end(), design));
    flow.execute();
    flow.saveAndClose();
    zip(flow.folder(), FIXTURE);
  }

  static void openFixture(Path out) throws Exception {
    Flow flow = fixture(out);
    Driver.check(
        flow.manager().getNodeContainerState().isExecuted(),
        "The saved workflow did not open whole.");
    NodeID predict = flow.named("Predict");
    Files.write(out.resolve("saved.csv"), flow.lines(predict, 0));
    flow.manager().resetAndConfigureNode(predict);
    flow.loop(flow.named("Active Learning Loop End"), 13, "BenchmarkSimulator");
    flow.execute();
    Files.write(out.resolve("again.csv"), flow.lines(predict, 0));
  }

  static Flow fixture(Path out) throws Exception {
    return Flow.open(unzip(FIXTURE, out));
  }

  static Flow template(String name, Path out) throws Exception {
    return Flow.open(unzip(Flow.HOME.resolve("workflows/" + name + ".knwf"), out));
  }

  /** Puts the example program into a workflow's data folder, with its source. */
  static void addExampleProgram(Path workflow) throws IOException {
    Path data = Files.createDirectories(workflow.resolve("data"));
    Path source =
        Files.copy(Flow.HOME.resolve("examples/column/Column.java"), data.resolve("Column.java"));
    Driver.check(
        ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(System.out, System.out, "--release", "17", source.toString())
            == 0,
        "The example does not compile.");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(
            System.out,
            System.out,
            "cfe",
            data.resolve("column.jar").toString(),
            "Column",
            "-C",
            data.toString(),
            "Column.class");
    Files.delete(data.resolve("Column.class"));
  }

  static void zip(Path folder, Path file) throws IOException {
    Files.createDirectories(file.getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file));
        Stream<Path> paths = Files.walk(folder)) {
      for (Path path :
          paths
              .filter(Files::isRegularFile)
              .filter(path -> !path.endsWith(".knimeLock"))
              .sorted()
              .toList()) {
        zip.putNextEntry(
            new ZipEntry(
                folder.getParent().relativize(path).toString().replace(File.separatorChar, '/')));
        Files.copy(path, zip);
      }
    }
  }

  private static Path unzip(Path file, Path out) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Files.createDirectories(out.resolve(entry.getName()).getParent());
        Files.copy(zip.getInputStream(entry), out.resolve(entry.getName()));
      }
      return out.resolve(Path.of(zip.entries().nextElement().getName()).getName(0));
    }
  }
}
