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
  private static final int NEWEST = 3;

  private Archives() {}

  static void runTemplates(Path out) throws Exception {
    List<String> executed = new ArrayList<>();
    try (Stream<Path> files = Files.list(Flow.HOME.resolve("workflows"))) {
      for (Path file : files.sorted().toList()) {
        Flow flow = Flow.open(unzip(file, out));
        Driver.check(
            !flow.manager().getWorkflowAnnotations().isEmpty()
                && !flow.manager().getMetadata().getDescription().orElse("").isEmpty(),
            file + " has no annotation or no description.");
        Driver.check(
            Stream.of("data/loop", "data/study")
                .map(flow.folder()::resolve)
                .noneMatch(Files::exists),
            file + " began a study on opening.");
        if (Stream.of(FilterCalibration.NAME, ChainStudy.NAME, CoarseStudy.NAME, FmuStudy.NAME)
            .anyMatch(flow.folder()::endsWith)) {
          // These need ngspice or an FMU, so scenarios of their own execute them.
          flow.close();
          continue;
        }
        shortenChains(flow);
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

  /**
   * The studies have their model's settings in common, and those of the tube and the beam try them.
   */
  static void shortenChains(Flow flow) throws Exception {
    for (NodeContainer node : flow.manager().getNodeContainers()) {
      if (List.of("Define Study", "Simulator Study").contains(node.getName())) {
        flow.set(node.getID(), "layers=1", "iterations=40", "chains=1");
      }
    }
  }

  /** Run once for each format version that is released, and never again. */
  static void writeFixture(Path out) throws Exception {
    Flow flow = Flow.create(out.resolve("fixture-" + NEWEST));
    NodeID design =
        flow.add(
            "Design",
            List.of(),
            "bounds=alpha,0,10,1,linear,,normal,5,1\n"
                + "log10_reynolds,5.5,6.5\n"
                + "mach,0,0.2\n"
                + "finish,,,,,smooth|painted",
            "where=alpha + 20 * mach <= 12",
            "runs=20");
    NodeID runs = flow.add("BenchmarkSimulator", List.of(design), "simulator=airfoil");
    NodeID fit =
        flow.fit(
            runs,
            design,
            "define=glide = lift / drag",
            "maximise=glide",
            "require=lift >= 0.8\nfinish = smooth",
            "iterations=20",
            "chains=2");
    Flow.Loop loop = flow.loop(fit, 22, "BenchmarkSimulator", "simulator=airfoil");
    flow.set(loop.acquire(), "batch=2");
    flow.set(loop.update(), "iterations=10");
    flow.add("Predict", List.of(loop.end(), design));
    flow.add("Score", List.of(loop.end()));
    flow.add("BestDesign", List.of(loop.end()));
    flow.add("Risk", List.of(loop.end()), "require=lift >= 0.6", "samples=512", "draws=4");
    NodeID study =
        flow.add(
            "Study",
            List.of(),
            "command=echo {x}",
            "minimise=abs(y - 0.4)",
            "start=4",
            "runs=5",
            "iterations=20",
            "chains=1");
    NodeID resumed = flow.add("Resume", List.of(study), "runs=6");
    flow.add("Status", List.of(resumed));
    flow.add("Verify", List.of(resumed));
    flow.execute();
    flow.saveAndClose();
    zip(flow.folder(), fixtureFile(NEWEST));
  }

  /** Opens the workflow of each format version, predicts again, and adds a round to its study. */
  static void openFixtures(Path out) throws Exception {
    for (int version = 1; version <= NEWEST; version++) {
      Flow flow = fixture(version, out);
      Driver.check(
          flow.manager().getNodeContainerState().isExecuted(),
          "The saved workflow of version " + version + " did not open whole.");
      NodeID predict = flow.named("Predict");
      NodeID end = flow.named("Active Learning Loop End");
      Files.write(out.resolve("saved-" + version + ".csv"), flow.lines(predict, 0));
      flow.manager().resetAndConfigureNode(predict);
      int budget = (int) flow.table(end, 1).size() + 1;
      Flow.Loop more =
          flow.loop(
              end,
              budget,
              "BenchmarkSimulator",
              "simulator=" + (version == 1 ? "piecewise" : "airfoil"));
      flow.set(more.update(), "iterations=4");
      flow.execute();
      Driver.check(flow.table(more.end(), 1).size() == budget, flow.lines(more.end(), 1));
      Files.write(out.resolve("again-" + version + ".csv"), flow.lines(predict, 0));
    }
  }

  static Flow fixture(int version, Path out) throws Exception {
    return Flow.open(unzip(fixtureFile(version), out));
  }

  private static Path fixtureFile(int version) {
    return Flow.HOME.resolve("test-data/fixtures/v" + version + "/workflow.knwf");
  }

  /** A template as an earlier release had it. */
  static Flow olderTemplate(String name, Path out) throws Exception {
    return Flow.open(unzip(fixtureFile(3).resolveSibling(name + ".knwf"), out));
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
    // A fixture stays as KNIME saved it, and only a template is made fit for other machines.
    if (file.startsWith(Flow.HOME.resolve("workflows"))) {
      PackagedWorkflow.rewrite(folder);
    }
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
