package org.dgpnodes.simulate;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.TimeUnit;

/**
 * Watches one run from a process of its own, so that the run finishes and is recorded even if the
 * study is killed. A second supervisor of the same folder waits for the first, which is how a
 * resumed study reattaches.
 *
 * <p>This class is copied out and run alone: it may use the JDK only, and have no nested classes.
 */
public final class Supervisor {
  static final String LAUNCH = ".launch";
  static final String CANCEL = ".cancel";
  static final String EXIT = "exit.txt";
  static final String STDOUT = "stdout.txt";
  static final String STDERR = "stderr.txt";
  private static final String PROCESS = ".process";

  private static volatile boolean stopping;

  private Supervisor() {}

  /** Runs what the launch file in the working folder describes. */
  public static void main(String[] args) throws IOException, InterruptedException {
    try (FileChannel channel =
        FileChannel.open(
            Path.of(".running"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      channel.lock();
      if (!Files.exists(Path.of(EXIT)) && !Files.exists(Path.of(CANCEL))) {
        killAbandonedProgram();
        Properties launch = new Properties();
        try (InputStream in = Files.newInputStream(Path.of(LAUNCH))) {
          launch.load(in);
        }
        String exit = run(launch);
        if (!exit.isEmpty()) {
          Files.move(
              Files.writeString(Path.of(".exit"), exit),
              Path.of(EXIT),
              StandardCopyOption.ATOMIC_MOVE);
        }
      }
    }
  }

  /**
   * Returns the exit code or a reason, or nothing if the run was stopped and should be made again.
   */
  private static String run(Properties launch) throws IOException, InterruptedException {
    for (String output : list(launch, "output")) {
      Files.deleteIfExists(Path.of(output));
    }
    ProcessBuilder builder =
        new ProcessBuilder(list(launch, "word"))
            .redirectOutput(new File(STDOUT))
            .redirectError(new File(STDERR));
    String stdin = launch.getProperty("stdin", "");
    if (!stdin.isEmpty()) {
      builder.redirectInput(new File(stdin));
    }
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      return "the program could not be started: " + e.getMessage();
    }
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  stopping = true;
                  killTree(process.toHandle());
                }));
    Files.writeString(Path.of(PROCESS), describe(process.toHandle()));
    process.getOutputStream().close();
    double limit = Double.parseDouble(launch.getProperty("seconds", "0"));
    long start = System.nanoTime();
    while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
      boolean late = limit > 0 && System.nanoTime() - start > limit * 1e9;
      if (late || Files.exists(Path.of(CANCEL))) {
        killTree(process.toHandle());
        process.waitFor();
        return late ? "the program timed out after " + launch.getProperty("seconds") + " s" : "";
      }
    }
    if (process.exitValue() > 128 || process.exitValue() < 0) {
      // A signal to the whole group, such as Ctrl-C, may reach the program first. That is no failed
      // run.
      Thread.sleep(300);
    }
    return stopping && process.exitValue() != 0 ? "" : Integer.toString(process.exitValue());
  }

  /** If an earlier supervisor was killed, its program may still be writing here. */
  private static void killAbandonedProgram() throws IOException {
    String earlier = Files.exists(Path.of(PROCESS)) ? Files.readString(Path.of(PROCESS)) : "";
    if (earlier.matches("\\d+ .+")) {
      ProcessHandle.of(Long.parseLong(earlier.substring(0, earlier.indexOf(' '))))
          .filter(process -> describe(process).equals(earlier))
          .ifPresent(Supervisor::killTree);
    }
  }

  /** Process numbers are reused, so the start time is part of the description. */
  private static String describe(ProcessHandle process) {
    return process.pid() + " " + process.info().startInstant().map(Instant::toString).orElse("");
  }

  /** The descendants are listed first, because they cannot be found once their parent is gone. */
  private static void killTree(ProcessHandle root) {
    List<ProcessHandle> descendants = root.descendants().toList();
    root.destroyForcibly();
    descendants.forEach(Supervisor::killTree);
  }

  private static List<String> list(Properties properties, String prefix) {
    List<String> values = new ArrayList<>();
    while (properties.containsKey(prefix + values.size())) {
      values.add(properties.getProperty(prefix + values.size()));
    }
    return values;
  }
}
