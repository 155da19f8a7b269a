package org.dgpnodes.simulate.process;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Point;

/** Runs a program on this machine, under a {@link Supervisor}. */
final class LocalLauncher implements Launcher {
  private static final String CLASSES = ".supervisor";
  private static final String LOG = ".supervisor.log";
  private static final int PATIENCE_SECONDS = Supervisor.GRACE_SECONDS + 5;

  /**
   * Ctrl-C would otherwise reach the program at once, and a run that was about to end would be
   * lost.
   */
  private static final List<String> OWN_SESSION =
      Stream.of("/usr/bin/setsid", "/bin/setsid")
          .filter(program -> File.separatorChar == '/' && Files.isExecutable(Path.of(program)))
          .limit(1)
          .toList();

  private final Set<Path> installed = new HashSet<>();

  @Override
  public void complete(RunFolder folder, Program program, Point point, Work work) {
    install(folder.path().resolveSibling(CLASSES));
    writeLaunch(folder, program, point);
    List<String> command = new ArrayList<>(OWN_SESSION);
    Collections.addAll(
        command,
        Program.java(),
        "-Xmx32m",
        "-Dfile.encoding=" + argumentEncoding(),
        "-Dsun.jnu.encoding=" + argumentEncoding(),
        "-XX:+UseSerialGC",
        "-XX:-UsePerfData",
        "-XX:TieredStopAtLevel=1",
        "-cp",
        Path.of("..", CLASSES).toString(),
        Supervisor.class.getName());
    try {
      Process supervisor =
          new ProcessBuilder(command)
              .directory(folder.path().toFile())
              .redirectErrorStream(true)
              .redirectOutput(folder.path().resolve(LOG).toFile())
              .start();
      while (supervisor.isAlive()) {
        if (Launcher.cancelledDuringPause(work, 20)) {
          Thread.interrupted();
          folder.cancel();
          supervisor.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
          throw new CancelledException();
        }
      }
      if (supervisor.exitValue() == Supervisor.DISK_FULL) {
        throw new BadInputException(
            "The disk was full during the run in "
                + folder.path()
                + ", so its output may be cut short, and it is not used. Make room, and start the"
                + " study again. That run is then made again.");
      }
    } catch (IOException e) {
      throw BadInputException.cannot("start a run in", folder.path(), e);
    } catch (InterruptedException e) {
      throw new CancelledException();
    }
    if (!folder.ended()) {
      work.checkCancelled();
      throw new BadInputException(
          "The run in "
              + folder.path()
              + " was stopped from outside. Run the study again to resume it. "
              + folder.output().log(LOG));
    }
  }

  /** Where no locale is set, Java would turn each letter beyond ASCII into a question mark. */
  private static String argumentEncoding() {
    String system = System.getProperty("sun.jnu.encoding", "UTF-8");
    return system.matches("ANSI_X3.4-1968|US-ASCII") ? "UTF-8" : system;
  }

  private synchronized void install(Path classes) {
    if (installed.add(classes)) {
      for (String name : Supervisor.CLASSES) {
        AtomicFiles.write(
            classes
                .resolve(Supervisor.class.getPackageName().replace('.', '/'))
                .resolve(name + ".class"),
            out -> {
              try (InputStream in =
                  Objects.requireNonNull(Supervisor.class.getResourceAsStream(name + ".class"))) {
                in.transferTo(out);
              }
            });
      }
    }
  }

  /** The words travel in a file, so that no platform's quoting touches them on the way. */
  private static void writeLaunch(RunFolder folder, Program program, Point point) {
    Properties launch = new Properties();
    List<Stage> stages = program.stages(point);
    for (int i = 0; i < stages.size(); i++) {
      describe(stages.get(i), i + ".", folder, launch);
    }
    list("output", program.outputFiles(), launch);
    launch.setProperty("stdin", program.stdin());
    launch.setProperty("seconds", Numbers.exact(program.timeLimit()));
    AtomicFiles.write(folder.path().resolve(Supervisor.LAUNCH), out -> launch.store(out, null));
  }

  private static void describe(Stage stage, String prefix, RunFolder folder, Properties launch) {
    List<String> words =
        File.separatorChar == '\\' ? BatchFiles.command(stage.words()) : stage.words();
    if (NetworkShare.defeats(words, folder.path())) {
      list(
          prefix + "variable",
          NetworkShare.variables(words, folder.path().toAbsolutePath().toString())
              .entrySet()
              .stream()
              .map(each -> each.getKey() + "=" + each.getValue())
              .toList(),
          launch);
      words = NetworkShare.command(folder.path());
      launch.setProperty(prefix + "directory", System.getProperty("java.io.tmpdir"));
    }
    list(prefix + "word", words, launch);
    launch.setProperty(prefix + "label", stage.label());
  }

  private static void list(String prefix, List<String> values, Properties launch) {
    IntStream.range(0, values.size()).forEach(i -> launch.setProperty(prefix + i, values.get(i)));
  }
}
