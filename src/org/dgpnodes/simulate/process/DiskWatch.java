package org.dgpnodes.simulate.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Notices a disk that is full at any time during a run, which few programs do. Like the {@link
 * Supervisor}, this is copied out and run alone.
 */
final class DiskWatch {
  /** With less room than this, a trial write shows whether the disk is full. */
  private static final long LITTLE_ROOM = 1 << 20;

  /** Once the program has ended, its output is waited for until it has been still for this long. */
  private static final int STILL_SECONDS = 2;

  /** A process that the program has left behind may print for ever. */
  private static final int MOST_WAITS = 30;

  private @Nullable Process copier;
  private boolean full;

  static boolean saysFull(IOException failure) {
    return String.valueOf(failure.getMessage())
            .matches("(?is).*(no space|not enough space|quota).*")
        || !canWrite();
  }

  /**
   * Starts a program whose output is added to a file. Where there is cat, that does the writing,
   * since it reports a failure.
   */
  Process start(ProcessBuilder program, File output) throws IOException {
    Optional<String> cat =
        Stream.of("/bin/cat", "/usr/bin/cat")
            .filter(each -> File.separatorChar == '/' && new File(each).canExecute())
            .findFirst();
    if (cat.isEmpty()) {
      return program.redirectOutput(ProcessBuilder.Redirect.appendTo(output)).start();
    }
    List<Process> both =
        ProcessBuilder.startPipeline(
            List.of(
                program,
                new ProcessBuilder(cat.get())
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(output))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)));
    copier = both.get(1);
    return both.get(0);
  }

  /**
   * The files that the program writes itself can only be watched by looking at the disk now and
   * then.
   */
  void look() {
    full = full || (new File(".").getUsableSpace() < LITTLE_ROOM && !canWrite());
  }

  /** Waits for the rest of the output, and says whether all of it came. */
  boolean finish(File output) throws InterruptedException {
    if (copier == null) {
      return true;
    }
    long length = -1;
    for (int waits = 0; waits < MOST_WAITS && output.length() > length; waits++) {
      length = output.length();
      copier.waitFor(STILL_SECONDS, TimeUnit.SECONDS);
    }
    int code = copier.isAlive() ? 0 : copier.exitValue();
    full = full || code == 1;
    return code == 0;
  }

  boolean wasFull() {
    return full || !canWrite();
  }

  private static boolean canWrite() {
    Path probe = Path.of(".probe");
    try {
      Files.write(probe, new byte[8192]);
      return true;
    } catch (IOException e) {
      return false;
    } finally {
      probe.toFile().delete();
    }
  }
}
