package org.dgpnodes.simulate.process;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Notices a disk that is full at any time during a run, which few programs do. Like the {@link
 * Supervisor}, this is copied out and run alone.
 */
final class DiskWatch {
  /** With less room than this, a trial write shows whether the disk is full. */
  private static final long LITTLE_ROOM = 1 << 20;

  /** After a read of this size the pipe may have been full, so the program may be waiting. */
  private static final int BRISK_BYTES = 2048;

  private static final long BRISK_NANOS = 2_000_000;
  private static final long PAUSE_NANOS = 5_000_000;

  private final List<Thread> copiers = new ArrayList<>();
  private volatile boolean full;

  static boolean saysFull(IOException failure) {
    return String.valueOf(failure.getMessage())
            .matches("(?is).*(no space|not enough space|quota).*")
        || !canWrite();
  }

  /** Copies a program's output to a file. The writing is ours, so a failure of it is seen. */
  void copy(Process program, InputStream output, OutputStream file) {
    Thread copier = new Thread(() -> pump(program, output, file));
    copier.start();
    copiers.add(copier);
  }

  /**
   * It never blocks in a read, since a process that the program leaves behind may hold the pipe
   * open for ever.
   */
  private void pump(Process program, InputStream output, OutputStream file) {
    byte[] buffer = new byte[1 << 16];
    long brisk = System.nanoTime() - BRISK_NANOS;
    try (file) {
      while (true) {
        boolean ended = !program.isAlive();
        int waiting = Math.min(buffer.length, output.available());
        if (waiting > 0) {
          write(file, buffer, Math.max(0, output.read(buffer, 0, waiting)));
          brisk = waiting >= BRISK_BYTES ? System.nanoTime() : brisk;
        } else if (ended) {
          return;
        } else if (System.nanoTime() - brisk < BRISK_NANOS) {
          Thread.onSpinWait();
        } else {
          LockSupport.parkNanos(PAUSE_NANOS);
        }
      }
    } catch (IOException e) {
      full = full || saysFull(e);
    }
  }

  /** Copying goes on after a failure, so that the program is not held up. */
  private void write(OutputStream file, byte[] buffer, int count) {
    try {
      file.write(buffer, 0, count);
    } catch (IOException e) {
      full = true;
    }
  }

  /**
   * The files that the program writes itself can only be watched by looking at the disk now and
   * then.
   */
  void look() {
    full = full || (new File(".").getUsableSpace() < LITTLE_ROOM && !canWrite());
  }

  /** Waits for the rest of the output, and says whether the disk has been full. */
  boolean finish() throws InterruptedException {
    for (Thread copier : copiers) {
      copier.join();
    }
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
