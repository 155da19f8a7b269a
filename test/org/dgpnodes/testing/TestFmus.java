package org.dgpnodes.testing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds FMUs from the sources in test-data/fmu. */
public final class TestFmus {
  public static final String DESCRIPTION = "modelDescription.xml";
  private static final Path SOURCES = Path.of("test-data/fmu");

  private static byte[] library;

  private TestFmus() {}

  public static boolean canBuild() {
    return System.getProperty("os.name").equals("Linux") && Processes.installed("gcc");
  }

  /** The files of the FMU for one version of FMI. It skips the test if they cannot be built. */
  public static Map<String, byte[]> files(int version, UnaryOperator<String> edit)
      throws Exception {
    String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
    return new TreeMap<>(
        Map.of(
            DESCRIPTION,
            edit.apply(Files.readString(SOURCES.resolve("fmi" + version + ".xml")))
                .getBytes(StandardCharsets.UTF_8),
            "binaries/" + (version == 2 ? "linux64" : processor + "-linux") + "/suspension.so",
            library().clone(),
            "resources/digit.txt",
            new byte[] {'7'}));
  }

  public static Path build(int version, Path file) throws Exception {
    return zip(files(version, text -> text), file);
  }

  public static Path zip(Map<String, byte[]> files, Path file) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, byte[]> each : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(each.getKey()));
        zip.write(each.getValue());
      }
    }
    return file;
  }

  private static synchronized byte[] library() throws Exception {
    Processes.require(canBuild(), "install gcc on Linux to build the FMUs of the tests.");
    if (library == null) {
      Path built = Files.createTempFile("dgp-test", ".so");
      Processes.succeed(
          new ProcessBuilder(
              "gcc",
              "-shared",
              "-fPIC",
              "-o",
              built.toString(),
              SOURCES.resolve("suspension.c").toString(),
              "-lm"));
      library = Files.readAllBytes(built);
      Files.delete(built);
    }
    return library;
  }
}
