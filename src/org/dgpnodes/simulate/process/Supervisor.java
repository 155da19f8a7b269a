package org.dgpnodes.simulate.process;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Watches one run from a process of its own, so that the run finishes and is recorded even if the
 * study is killed. A second supervisor of the same folder waits for the first, which is how a
 * resumed study reattaches.
 *
 * <p>This class is copied out and run alone: it may use the JDK only, and have no nested classes.
 */
public final class Supervisor {
  public static final String LAUNCH = ".launch";
  public static final String CANCEL = ".cancel";
  public static final String EXIT = "exit.txt";
  public static final String STDOUT = "stdout.txt";
  public static final String STDERR = "stderr.txt";
  public static final String SECONDS = ".seconds";
  static final String PROCESS = ".process";

  /** How long a program has to return its licence and exit, between TERM and KILL. */
  public static final int GRACE_SECONDS = 10;

  /** The program's descendants so far. Once its parent has gone, a process cannot be found. */
  private static final Set<ProcessHandle> FAMILY = ConcurrentHashMap.newKeySet();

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
        long start = System.nanoTime();
        String exit = run(launch);
        if (!exit.isEmpty()) {
          Files.writeString(
              Path.of(SECONDS),
              Double.toString(Math.rint((System.nanoTime() - start) / 1e6) / 1e3));
          publish(Files.writeString(Path.of(".exit"), exit));
        }
      }
    }
  }

  /** On Windows, a virus scanner may hold a new file for a moment. */
  private static void publish(Path draft) throws IOException, InterruptedException {
    for (int attempt = 1; ; attempt++) {
      try {
        Files.move(draft, Path.of(EXIT), StandardCopyOption.ATOMIC_MOVE);
        return;
      } catch (FileSystemException e) {
        if (attempt == 100) {
          throw e;
        }
        Thread.sleep(100);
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
                  stopTree(process.toHandle());
                }));
    Files.writeString(Path.of(PROCESS), describe(process.toHandle()));
    process.getOutputStream().close();
    double limit = Double.parseDouble(launch.getProperty("seconds", "0"));
    long start = System.nanoTime();
    for (long tick = 1; !process.waitFor(50, TimeUnit.MILLISECONDS); tick++) {
      if (tick % 40 == 0) {
        FAMILY.removeIf(member -> !member.isAlive());
        process.descendants().forEach(FAMILY::add);
      }
      boolean late = limit > 0 && System.nanoTime() - start > limit * 1e9;
      if (late || Files.exists(Path.of(CANCEL))) {
        stopTree(process.toHandle());
        process.waitFor();
        return late ? "the program timed out after " + launch.getProperty("seconds") + " s" : "";
      }
    }
    if (process.exitValue() > 128 || process.exitValue() < 0) {
      // A signal to the whole group, such as Ctrl-C, may reach the program first. That is no failed
      // run.
      Thread.sleep(300);
    }
    // A program that was told to stop may exit with 0, and its output is unfinished all the same.
    return stopping ? "" : Integer.toString(process.exitValue());
  }

  /** If an earlier supervisor was killed, its program may still be writing here. */
  private static void killAbandonedProgram() throws IOException {
    String earlier = Files.exists(Path.of(PROCESS)) ? Files.readString(Path.of(PROCESS)) : "";
    program(earlier).ifPresent(Supervisor::stopTree);
  }

  /** The process that a description names, if it is still there. */
  static Optional<ProcessHandle> program(String description) {
    return description.matches("\\d{1,18} .+")
        ? ProcessHandle.of(Long.parseLong(description.substring(0, description.indexOf(' '))))
            .filter(process -> describe(process).equals(description))
        : Optional.empty();
  }

  /** Process numbers are reused, so the start time is part of the description. */
  private static String describe(ProcessHandle process) {
    return process.pid() + " " + process.info().startInstant().map(Instant::toString).orElse("");
  }

  /** Asks the whole tree to stop, and kills what is left after the grace. Windows only kills. */
  private static void stopTree(ProcessHandle root) {
    root.descendants().forEach(FAMILY::add);
    root.destroy();
    FAMILY.forEach(ProcessHandle::destroy);
    FAMILY.add(root);
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(GRACE_SECONDS);
    // A process that has exited, but that nobody has waited for, is alive and has no command.
    while (System.nanoTime() < end
        && FAMILY.stream()
            .anyMatch(member -> member.isAlive() && member.info().command().isPresent())) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
    List.copyOf(FAMILY).stream()
        .filter(ProcessHandle::isAlive)
        .flatMap(ProcessHandle::descendants)
        .forEach(FAMILY::add);
    FAMILY.forEach(ProcessHandle::destroyForcibly);
  }

  private static List<String> list(Properties properties, String prefix) {
    List<String> values = new ArrayList<>();
    while (properties.containsKey(prefix + values.size())) {
      values.add(properties.getProperty(prefix + values.size()));
    }
    return values;
  }
}
