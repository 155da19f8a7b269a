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
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.TimeUnit;

/**
 * Watches one run from a process of its own, so that the run finishes and is recorded even if the
 * study is killed. A second supervisor of the same folder waits for the first, which is how a
 * resumed study reattaches.
 *
 * <p>This class is copied out and run alone: it may use only the JDK and its {@link #CLASSES}, and
 * none of them may have nested classes.
 */
public final class Supervisor {
  public static final String LAUNCH = ".launch";
  public static final String CANCEL = ".cancel";
  public static final String EXIT = "exit.txt";
  public static final String STDOUT = "stdout.txt";
  public static final String STDERR = "stderr.txt";
  public static final String SECONDS = ".seconds";

  /** The length of the error output when the latest stage began, and then that stage's label. */
  public static final String STAGE = ".stage";

  static final String PROCESS = ".process";

  /** How long a program has to return its licence and exit, between TERM and KILL. */
  public static final int GRACE_SECONDS = 10;

  /** The supervisor's own exit code if the disk was full. The run is then not recorded. */
  static final int DISK_FULL = 28;

  /** The classes that it needs. */
  static final List<String> CLASSES = List.of("Supervisor", "ProcessTree", "DiskWatch");

  /**
   * A run that is cancelled gets this long to end by itself, so that one which was about to is
   * kept.
   */
  private static final long LAST_CHANCE_MILLIS = 1000;

  private static final int TICK_MILLIS = 50;
  private static volatile boolean signalled;
  private static volatile boolean interrupted;

  /** The latest stage's program, and all that it has started. */
  private static Optional<Process> latest = Optional.empty();

  private static Optional<ProcessTree> latestTree = Optional.empty();

  private Supervisor() {}

  /** Runs what the launch file in the working folder describes. */
  public static void main(String[] args) throws IOException, InterruptedException {
    boolean full;
    try (FileChannel channel =
        FileChannel.open(
            Path.of(".running"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      channel.lock();
      full = !Files.exists(Path.of(EXIT)) && !Files.exists(Path.of(CANCEL)) && !runAndRecord();
    } catch (IOException e) {
      if (!DiskWatch.saysFull(e)) {
        throw e;
      }
      full = true;
    }
    Runtime.getRuntime().halt(full ? DISK_FULL : 0);
  }

  /** Says whether the disk had room throughout. */
  private static boolean runAndRecord() throws IOException, InterruptedException {
    // If an earlier supervisor was killed, its program may still be writing here.
    program(Path.of("")).ifPresent(ProcessTree::stop);
    Properties launch = new Properties();
    try (InputStream in = Files.newInputStream(Path.of(LAUNCH))) {
      launch.load(in);
    }
    long start = System.nanoTime();
    DiskWatch disk = new DiskWatch();
    String exit = run(launch, disk);
    double seconds = Math.rint((System.nanoTime() - start) / 1e6) / 1e3;
    if (disk.wasFull()) {
      return false;
    }
    if (!exit.isEmpty()) {
      Files.writeString(Path.of(SECONDS), Double.toString(seconds));
      publish(Files.writeString(Path.of(".exit"), exit));
    }
    return true;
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
  private static String run(Properties launch, DiskWatch disk)
      throws IOException, InterruptedException {
    for (String output : list(launch, "output")) {
      Files.deleteIfExists(Path.of(output));
    }
    Files.deleteIfExists(Path.of(STDOUT));
    Files.deleteIfExists(Path.of(STDERR));
    stopOnSignal();
    long start = System.nanoTime();
    String mark = "DGP_RUN_" + ProcessHandle.current().pid() + "_" + System.currentTimeMillis();
    String exit = "0";
    for (int stage = 0; exit.equals("0") && launch.containsKey(stage + ".label"); stage++) {
      if (stage > 0) {
        if (Files.exists(Path.of(CANCEL))) {
          return "";
        }
        // Otherwise the last number of one stage could run into the first of the next.
        Files.writeString(
            Path.of(STDOUT), "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        Files.writeString(
            Path.of(STDERR), "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      }
      String label = launch.getProperty(stage + ".label", "");
      if (!label.isEmpty()) {
        Files.writeString(Path.of(STAGE), new File(STDERR).length() + " " + label);
      }
      exit =
          runStage(
              builder(launch, stage + ".", mark),
              mark,
              disk,
              launch.getProperty("seconds", "0"),
              start);
      exit = disk.finish(new File(STDOUT)) ? exit : "";
    }
    return exit;
  }

  private static ProcessBuilder builder(Properties launch, String stage, String mark) {
    ProcessBuilder builder = new ProcessBuilder(list(launch, stage + "word"));
    String stdin = launch.getProperty("stdin", "");
    if (!stdin.isEmpty()) {
      builder.redirectInput(new File(stdin));
    }
    if (launch.containsKey(stage + "directory")) {
      builder.directory(new File(launch.getProperty(stage + "directory")));
    }
    builder.environment().put(mark, "1");
    builder.environment().remove("DGP_LINE");
    list(launch, stage + "variable")
        .forEach(
            each ->
                builder
                    .environment()
                    .put(
                        each.substring(0, each.indexOf('=')),
                        each.substring(each.indexOf('=') + 1)));
    return builder.redirectError(ProcessBuilder.Redirect.appendTo(new File(STDERR)));
  }

  /** The time limit is that of the whole run, which began at {@code start}. */
  private static String runStage(
      ProcessBuilder builder, String mark, DiskWatch disk, String seconds, long start)
      throws IOException, InterruptedException {
    Process process;
    ProcessTree tree;
    synchronized (Supervisor.class) {
      if (signalled) {
        return "";
      }
      try {
        process = disk.start(builder, new File(STDOUT));
      } catch (IOException e) {
        return "the program could not be started: " + e.getMessage();
      }
      tree = new ProcessTree(process.toHandle(), mark);
      latest = Optional.of(process);
      latestTree = Optional.of(tree);
    }
    try {
      Files.writeString(
          Path.of(PROCESS),
          String.join("\n", ProcessTree.describe(process.toHandle()), place(Path.of("")), mark));
      process.getOutputStream().close();
      return await(process, tree, disk, seconds, start);
    } finally {
      if (process.isAlive()) {
        tree.stop();
      }
    }
  }

  /** The JVM ends with this hook, so that waits for a run which has ended to be recorded. */
  private static void stopOnSignal() {
    Thread main = Thread.currentThread();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  synchronized (Supervisor.class) {
                    interrupted = latest.filter(Process::isAlive).isPresent();
                    signalled = true;
                  }
                  if (interrupted) {
                    latestTree.ifPresent(ProcessTree::stop);
                    return;
                  }
                  try {
                    main.join(TimeUnit.SECONDS.toMillis(GRACE_SECONDS));
                  } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                  }
                }));
  }

  private static String await(
      Process process, ProcessTree tree, DiskWatch disk, String seconds, long start)
      throws InterruptedException {
    double limit = Double.parseDouble(seconds);
    for (long tick = 1; !process.waitFor(TICK_MILLIS, TimeUnit.MILLISECONDS); tick++) {
      disk.look();
      // Most programs start their children at once, so the first looks come close together.
      if (tick % 40 == 0 || (tick < 40 && Long.bitCount(tick) == 1)) {
        tree.survey();
      }
      boolean late = limit > 0 && System.nanoTime() - start > limit * 1e9;
      if (late
          || (Files.exists(Path.of(CANCEL))
              && !process.waitFor(LAST_CHANCE_MILLIS, TimeUnit.MILLISECONDS))) {
        tree.stop();
        process.waitFor();
        return late ? "the program timed out after " + seconds + " s" : "";
      }
    }
    int code = process.exitValue();
    if (code > 128 || code < 0) {
      // A signal to the whole group may reach the program first. That is no failed run.
      Thread.sleep(300);
    }
    // A program that was told to stop may exit with 0, and its output is unfinished all the same.
    if (signalled && (interrupted || code != 0)) {
      tree.stop();
      return "";
    }
    return Integer.toString(code);
  }

  /**
   * The program that was started in a folder, if it is still there. That of a folder which this one
   * is a copy of is not.
   */
  static Optional<ProcessTree> program(Path folder) throws IOException {
    List<String> record =
        Files.exists(folder.resolve(PROCESS))
            ? Files.readAllLines(folder.resolve(PROCESS))
            : List.of();
    // Release 1.0 recorded the process alone.
    boolean here =
        record.size() == 1 || (record.size() == 3 && record.get(1).equals(place(folder)));
    return here
        ? ProcessTree.find(record.get(0))
            .map(root -> new ProcessTree(root, record.size() == 1 ? "" : record.get(2)))
        : Optional.empty();
  }

  /**
   * What a folder keeps when it is moved, and a copy of it does not. On Windows, a folder that is
   * in use cannot be moved.
   */
  private static String place(Path folder) throws IOException {
    Object key = Files.readAttributes(folder.toAbsolutePath(), BasicFileAttributes.class).fileKey();
    return String.valueOf(key != null ? key : folder.toRealPath());
  }

  private static List<String> list(Properties properties, String prefix) {
    List<String> values = new ArrayList<>();
    while (properties.containsKey(prefix + values.size())) {
      values.add(properties.getProperty(prefix + values.size()));
    }
    return values;
  }
}
