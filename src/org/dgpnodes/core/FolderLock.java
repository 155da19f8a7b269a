package org.dgpnodes.core;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps a folder to one study at a time. The system frees the lock if its process is killed. */
public final class FolderLock implements AutoCloseable {
  /**
   * Closing any channel to a file frees the whole process's locks on it, so none may be opened
   * twice.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  public static FolderLock acquire(Path folder) {
    AtomicFiles.createFolder(folder);
    try {
      Path file = folder.toRealPath().resolve(".lock");
      if (HELD.add(file)) {
        FileChannel channel = null;
        try {
          channel = lock(file);
        } finally {
          if (channel == null) {
            HELD.remove(file);
          }
        }
        if (channel != null) {
          return new FolderLock(file, channel);
        }
      }
    } catch (IOException e) {
      throw BadInputException.cannot("lock", folder, e);
    }
    throw new BadInputException(
        "The folder "
            + folder
            + " is in use by another study. Wait for that one, or choose another folder.");
  }

  private static @Nullable FileChannel lock(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean locked = false;
    try {
      locked = channel.tryLock() != null;
      return locked ? channel : null;
    } finally {
      if (!locked) {
        channel.close();
      }
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw BadInputException.cannot("unlock", file, e);
    } finally {
      HELD.remove(file);
    }
  }
}
