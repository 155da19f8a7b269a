package org.dgpnodes.simulate.fmu;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.simulate.process.Program;

/**
 * Puts the program that runs an FMU beside the runs' folders. There a cluster's nodes find it, and
 * it need not be reached inside KNIME's bundle.
 */
final class RunnerFiles {
  /** The folder beside the runs' own that holds the runner and the unpacked FMUs. */
  static final String FOLDER = ".fmu";

  private static final String PACKAGE = RunnerFiles.class.getPackageName() + ".runner";
  private static final List<String> CLASSES =
      List.of(
          "FmuRunner",
          "Instance",
          "Fmi2",
          "Fmi3",
          "Logger2",
          "Logger3",
          "Printf",
          "Slot",
          "RunFailure");
  private static final String JNA = "jna.jar";

  private RunnerFiles() {}

  /** The command, to be started in a run's folder. An FMU may keep large arrays on the stack. */
  static List<String> command() {
    Path folder = Path.of("..", FOLDER);
    return List.of(
        Program.java(),
        "-Xmx128m",
        "-Xss64m",
        "-XX:+UseSerialGC",
        "-XX:-UsePerfData",
        "-XX:TieredStopAtLevel=1",
        "-XX:-CreateCoredumpOnCrash",
        "-XX:ErrorFile=crash.log",
        "--enable-native-access=ALL-UNNAMED",
        "-Djna.nosys=true",
        "-Djna.encoding=UTF-8",
        "-cp",
        folder.resolve("classes") + File.pathSeparator + folder.resolve(JNA),
        PACKAGE + ".FmuRunner");
  }

  static void install(Path folder) {
    try {
      for (String name : CLASSES) {
        String file = PACKAGE.replace('.', '/') + "/" + name + ".class";
        copy(
            Objects.requireNonNull(RunnerFiles.class.getResource("/" + file)),
            folder.resolve("classes").resolve(file));
      }
      copy(jna(), folder.resolve(JNA));
    } catch (IOException e) {
      throw BadInputException.cannot("write", folder, e);
    }
  }

  /** The bundle carries the jar as a file, and anywhere else it is on the class path. */
  private static URL jna() throws IOException {
    URL embedded = RunnerFiles.class.getResource("/lib/" + JNA);
    if (embedded != null) {
      return embedded;
    }
    URL loose = RunnerFiles.class.getResource("/com/sun/jna/Native.class");
    if (loose != null && loose.openConnection() instanceof JarURLConnection jar) {
      return jar.getJarFileURL();
    }
    throw new BadInputException("To run an FMU, put lib/" + JNA + " on the class path.");
  }

  /** A file that is right is left alone, since Windows cannot replace one that a run has open. */
  private static void copy(URL source, Path target) throws IOException {
    try (InputStream in = source.openStream()) {
      byte[] bytes = in.readAllBytes();
      if (!Files.exists(target) || !Arrays.equals(bytes, Files.readAllBytes(target))) {
        AtomicFiles.write(target, out -> out.write(bytes));
      }
    }
  }
}
