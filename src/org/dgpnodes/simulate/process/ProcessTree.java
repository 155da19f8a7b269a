package org.dgpnodes.simulate.process;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A program and all that it has started. Like the {@link Supervisor}, this is copied out and run
 * alone.
 */
final class ProcessTree {
  private final ProcessHandle root;

  /** The name of a variable that only this run's processes have in their environment. */
  private final String mark;

  /** The descendants so far. Once its parent has gone, a process is nobody's descendant. */
  private final Set<ProcessHandle> family = ConcurrentHashMap.newKeySet();

  ProcessTree(ProcessHandle root, String mark) {
    this.root = root;
    this.mark = mark;
  }

  /** Process numbers are reused, so the start time is part of the description. */
  static String describe(ProcessHandle process) {
    return process.pid() + " " + process.info().startInstant().map(Instant::toString).orElse("");
  }

  /** The process that a description names, if it is still there. */
  static Optional<ProcessHandle> find(String description) {
    return description.matches("\\d{1,18} .+")
        ? ProcessHandle.of(Long.parseLong(description.substring(0, description.indexOf(' '))))
            .filter(process -> describe(process).equals(description))
        : Optional.empty();
  }

  /** Takes note of the descendants that there are now. */
  void survey() {
    family.removeIf(member -> !member.isAlive());
    List.copyOf(family).stream()
        .filter(
            member ->
                member
                    .parent()
                    .filter(parent -> parent.equals(root) || family.contains(parent))
                    .isEmpty())
        .flatMap(ProcessHandle::descendants)
        .forEach(family::add);
    root.descendants().forEach(family::add);
  }

  /** Asks them all to stop, and kills what is left after the grace. Windows only kills. */
  void stop() {
    gather();
    root.destroy();
    family.forEach(ProcessHandle::destroy);
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(Supervisor.GRACE_SECONDS);
    while (System.nanoTime() < end
        && (isRunning(root) || family.stream().anyMatch(ProcessTree::isRunning))) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
    gather();
    root.destroyForcibly();
    family.forEach(ProcessHandle::destroyForcibly);
  }

  /** A process that has exited, but that nobody has waited for, is alive and has no command. */
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  /** On Linux, the mark also finds the processes that have left their parent or its session. */
  private void gather() {
    survey();
    if (!mark.isEmpty() && Files.isDirectory(Path.of("/proc/self"))) {
      ProcessHandle.allProcesses()
          .filter(process -> !process.equals(root) && isMarked(process))
          .forEach(family::add);
    }
  }

  private boolean isMarked(ProcessHandle process) {
    try {
      return Files.readString(
              Path.of("/proc", Long.toString(process.pid()), "environ"),
              StandardCharsets.ISO_8859_1)
          .contains(mark + "=");
    } catch (IOException notOurs) {
      return false;
    }
  }
}
