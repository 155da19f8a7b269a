package org.dgpnodes.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;

/** Reads text in whichever encoding and line ending it was saved. */
public final class TextFiles {
  private static final char REPLACEMENT = '\uFFFD';
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private TextFiles() {}

  public static String read(Path file) {
    return decode(bytes(file));
  }

  public static byte[] bytes(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      Limits.TEXT_BYTES.check(Files.size(file), file.toString());
      Limits.checkMemory(8.0 * Files.size(file), "Reading " + file);
      byte[] bytes = in.readNBytes(Limits.TEXT_BYTES.most() + 1);
      Limits.TEXT_BYTES.check(bytes.length, file.toString());
      return bytes;
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /** The text, with no byte-order mark and with line feeds only. */
  public static String decode(byte[] bytes) {
    return new String(bytes, charset(bytes))
        .replace("\uFEFF", "")
        .replace("\u001a", "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /**
   * Digits are the same in every legacy code page, so guessing the Western one misreads no number.
   */
  public static Charset charset(byte[] bytes) {
    int start = bytes.length >= 4 ? ByteBuffer.wrap(bytes).getInt() : 0x20202020;
    if (start == 0xFFFE0000 || start == 0x0000FEFF) {
      return Charset.forName(start == 0x0000FEFF ? "UTF-32BE" : "UTF-32LE");
    }
    if (start >>> 16 == 0xFFFE || (start & 0x00FF00FF) == 0) {
      return StandardCharsets.UTF_16LE;
    }
    if (start >>> 16 == 0xFEFF || (start & 0xFF00FF00) == 0) {
      return StandardCharsets.UTF_16BE;
    }
    // A stray byte in a file of UTF-8 should not garble all its other letters.
    String text = new String(bytes, StandardCharsets.UTF_8);
    long broken = text.chars().filter(c -> c == REPLACEMENT).count();
    return 2 * broken <= text.chars().filter(c -> c > 127).count()
        ? StandardCharsets.UTF_8
        : WESTERN;
  }

  /** Whether some letters had to be guessed or could not be read. */
  static boolean doubtful(byte[] bytes, String text) {
    return text.indexOf(REPLACEMENT) >= 0 || charset(bytes).equals(WESTERN);
  }
}
