package org.dgpnodes.simulate.process;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.simulate.read.ResponseRule;
import org.dgpnodes.table.TextFiles;

/** A file that a program wrote, read without holding it whole. */
record OutputFile(Path file) implements ResponseRule.Output {
  private static final int PIECE_BYTES = 16 << 20;

  /** Pieces overlap by this much, so that a label and its value lie together in one. */
  private static final int OVERLAP_BYTES = 32 << 10;

  /** A file system gives out space in blocks of this size, or of a multiple of it. */
  private static final int BLOCK_BYTES = 4096;

  @Override
  public Stream<String> pieces() {
    long size = size();
    return LongStream.iterate(
            size, end -> end == size || end > OVERLAP_BYTES, end -> end - PIECE_BYTES)
        .mapToObj(end -> piece(end - PIECE_BYTES - OVERLAP_BYTES, end, size));
  }

  private String piece(long from, long to, long size) {
    String text = between(from, to);
    int start = from > 0 ? text.indexOf('\n') + 1 : 0;
    return text.substring(
        start, to < size ? Math.max(start, text.lastIndexOf('\n')) : text.length());
  }

  @Override
  public Stream<String> lines() {
    if (size() <= PIECE_BYTES) {
      return between(0, size()).lines();
    }
    try {
      BufferedReader reader =
          new BufferedReader(
              new InputStreamReader(
                  Files.newInputStream(file), TextFiles.charset(bytes(0, OVERLAP_BYTES))));
      return reader
          .lines()
          .map(line -> line.replace("\uFEFF", ""))
          .onClose(() -> IOUtils.closeQuietly(reader));
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  String tail(int bytes) {
    long size = size();
    return between(size - bytes, size);
  }

  /** The same, but with nothing from before this byte, at which a character begins. */
  String tail(int bytes, long from) {
    long rest = Math.max(0, size() - from);
    return rest > bytes + 3
        ? tail(bytes)
        : TextFiles.decode(bytes(Math.min(from, size()), (int) rest));
  }

  /** A write that meets a full disk ends at the end of a block, and seldom at the end of a line. */
  boolean looksCutShort() {
    return size() > 0 && size() % BLOCK_BYTES == 0 && !tail(8).endsWith("\n");
  }

  private String between(long from, long to) {
    // Starting at a multiple of four keeps the characters of UTF-16 and UTF-32 whole.
    long start = Math.max(0, from) & ~3L;
    return TextFiles.decode(bytes(start, (int) (to - start)));
  }

  private byte[] bytes(long start, int count) {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(start);
      return in.readNBytes(count);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  private long size() {
    try {
      return Files.size(file);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }
}
