package org.dgpnodes.store;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Limits;
import org.dgpnodes.surrogate.Surrogate;

/**
 * The .dgp file: a signature, a format version, the content, and a SHA-256 of all that. Nothing is
 * interpreted until the checksum holds. The manual's page on files gives the layout.
 */
public final class ModelFile {
  private static final int VERSION = 5;
  private static final byte[] SIGNATURE = "DGPMODEL".getBytes(StandardCharsets.US_ASCII);
  private static final int PREAMBLE = SIGNATURE.length + Integer.BYTES;
  private static final int CHECKSUM = 32;

  private ModelFile() {}

  public static void save(Surrogate model, Path file) {
    AtomicFiles.write(file, out -> write(model, out));
  }

  public static Surrogate load(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      Limits.MODEL_BYTES.check(Files.size(file), file.toString());
      Limits.checkMemory(3.0 * Files.size(file), "Reading " + file);
      return read(in, file.toString());
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /** Leaves the stream open. */
  public static void write(Surrogate model, OutputStream out) throws IOException {
    DigestOutputStream digested = new DigestOutputStream(out, Identity.sha256());
    DataOutputStream data = new DataOutputStream(new BufferedOutputStream(digested, 1 << 16));
    data.write(SIGNATURE);
    data.writeInt(VERSION);
    ModelWriter.write(model, data);
    data.flush();
    Limits.MODEL_BYTES.check((long) data.size() + CHECKSUM, "The model");
    out.write(digested.getMessageDigest().digest());
  }

  public static Surrogate read(InputStream in, String source) throws IOException {
    byte[] preamble = in.readNBytes(PREAMBLE);
    if (preamble.length < PREAMBLE
        || !Arrays.equals(preamble, 0, SIGNATURE.length, SIGNATURE, 0, SIGNATURE.length)) {
      throw new BadInputException("The file " + source + " is not a DGP model file.");
    }
    int version = ByteBuffer.wrap(preamble).getInt(SIGNATURE.length);
    if (version > VERSION) {
      throw new BadInputException(
          "The model in "
              + source
              + " has format version "
              + version
              + ", from a newer release. This one reads up to version "
              + VERSION
              + ": upgrade to open it.");
    }
    byte[] rest = in.readNBytes(Limits.MODEL_BYTES.most());
    int length = Math.max(0, rest.length - CHECKSUM);
    MessageDigest digest = Identity.sha256();
    digest.update(preamble);
    digest.update(rest, 0, length);
    if (!Arrays.equals(digest.digest(), Arrays.copyOfRange(rest, length, rest.length))) {
      throw new BadInputException(
          "The model file "
              + source
              + " is damaged: it was cut short or altered, and its checksum does not match.");
    }
    try {
      return new ModelReader(ByteBuffer.wrap(rest, 0, length), version).read();
    } catch (IOException | IllegalArgumentException | BufferUnderflowException e) {
      throw new BadInputException(
          "The model file " + source + " is damaged: its content does not follow the format.", e);
    }
  }
}
