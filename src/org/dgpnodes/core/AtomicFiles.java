package org.dgpnodes.core;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;

/** Writes a file whole or not at all: a full disk, a kill or a cancel leaves the old one. */
public final class AtomicFiles {
  /** The pauses double up to this one, and so add up to four seconds. */
  private static final int LONGEST_PAUSE_MILLIS = 2048;

  private AtomicFiles() {}

  /** What goes into the file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  public static void write(Path file, Content content) {
    checkWritable(file);
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      try {
        // Unlike a channel, this stream is not closed when a cancel interrupts the thread.
        try (OutputStream out =
            new BufferedOutputStream(
                Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW), 1 << 16)) {
          content.writeTo(out);
        }
        force(draft);
        patiently(() -> Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE));
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw BadInputException.cannot("write", file, e);
    }
  }

  private static void force(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(true);
    } catch (ClosedByInterruptException cancelled) {
      // The file is whole, and may be a run's result or the order to stop it. So it is kept.
    }
  }

  /** Makes the file's folder, and fails now if a long job's result could not be put there. */
  public static void checkWritable(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(
          "Cannot write " + file + ": it is a folder or a device, not a file.");
    }
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    createFolder(folder);
    // A network share may deny a right that it grants in practice, so a trial has the last word.
    if (!Files.isWritable(folder)) {
      try {
        Files.delete(Files.createFile(folder.resolve("." + UUID.randomUUID() + ".tmp")));
      } catch (IOException e) {
        throw new BadInputException("Cannot write " + file + ": its folder is read-only.", e);
      }
    }
  }

  public static void createFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw BadInputException.cannot("write", folder, e);
    }
  }

  /** Gives a file or a folder a name that is not taken. */
  public static void rename(Path from, Path to) {
    try {
      patiently(() -> Files.move(from, to));
    } catch (IOException e) {
      throw BadInputException.cannot("rename", from, e);
    }
  }

  /** A change to a folder's entries. */
  @FunctionalInterface
  interface Change {
    void make() throws IOException;
  }

  /**
   * Windows refuses to rename or delete a file that another program has open, as a virus scanner or
   * a search indexer does for a moment. Java reports that as a denial or as a plain failure.
   */
  static void patiently(Change change) throws IOException {
    for (int pause = 1; ; pause *= 2) {
      try {
        change.make();
        return;
      } catch (FileSystemException e) {
        if (!(e instanceof AccessDeniedException) && e.getClass() != FileSystemException.class) {
          throw e;
        }
        if (pause > LONGEST_PAUSE_MILLIS) {
          String reason =
              Objects.toString(e.getReason(), "permission is denied")
                  .strip()
                  .replaceFirst("\\.$", "");
          throw new IOException(
              reason + ". If it is open in another program, such as Excel, close it there", e);
        }
        LockSupport.parkNanos(pause * 1_000_000L);
      }
    }
  }

  public static void delete(Path file) {
    try {
      patiently(() -> Files.deleteIfExists(file));
    } catch (IOException e) {
      throw BadInputException.cannot("delete", file, e);
    }
  }
}
