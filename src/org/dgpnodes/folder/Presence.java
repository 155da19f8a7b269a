package org.dgpnodes.folder;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.CancelledException;

/**
 * Shows that a study is running, by a lock that the system frees if its process is killed. It is
 * not the lock that keeps a second study out, so looking at it never turns a study away.
 */
final class Presence implements AutoCloseable {
  private static final String FILE = ".present";

  /** Closing any channel to a file frees the process's lock, so these are never opened again. */
  private static final Set<Path> HELD = new HashSet<>();

  private final Path file;
  private final FileChannel channel;

  private Presence(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** The caller holds the folder's lock, so this waits only for a passing look. */
  static Presence announce(Path folder) {
    synchronized (HELD) {
      try {
        Path file = folder.toRealPath().resolve(FILE);
        FileChannel channel =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        channel.lock();
        HELD.add(file);
        return new Presence(file, channel);
      } catch (FileLockInterruptionException | ClosedByInterruptException e) {
        throw new CancelledException();
      } catch (IOException e) {
        throw BadInputException.cannot("lock", folder, e);
      }
    }
  }

  static boolean in(Path folder) {
    synchronized (HELD) {
      try {
        Path file = folder.toRealPath().resolve(FILE);
        if (HELD.contains(file) || !Files.exists(file)) {
          return HELD.contains(file);
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
          return channel.tryLock(0, Long.MAX_VALUE, true) == null;
        }
      } catch (IOException e) {
        throw BadInputException.cannot("read", folder, e);
      }
    }
  }

  @Override
  public void close() {
    synchronized (HELD) {
      try {
        channel.close();
      } catch (IOException e) {
        throw BadInputException.cannot("unlock", file, e);
      } finally {
        HELD.remove(file);
      }
    }
  }
}
