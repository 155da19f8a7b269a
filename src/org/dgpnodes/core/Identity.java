package org.dgpnodes.core;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/**
 * Records what a folder's runs were made with, so that they are never mixed with another study's.
 */
public record Identity(Map<String, String> facts) {
  private static final int VERSION = 2;

  public void save(Path file) {
    Json.write(
        file, Json.object().put("version", VERSION).set("facts", Json.tree(new TreeMap<>(facts))));
  }

  /** The facts that a file records, which are none if there is no such file. */
  public static Identity read(Path file) {
    Map<String, String> facts = new TreeMap<>();
    if (Files.exists(file)) {
      Json.read(file).path("facts").forEachEntry((name, value) -> facts.put(name, value.asText()));
    }
    return new Identity(facts);
  }

  /** Whether the file records these facts. An older release may have recorded more. */
  public boolean matches(Path file) {
    return read(file).facts.entrySet().containsAll(facts.entrySet());
  }

  /** Fails, naming the difference, if the file records other facts. */
  public void checkAgainst(Path file) {
    if (Files.exists(file) && Json.read(file).path("version").asInt() > VERSION) {
      throw new BadInputException(
          "The folder "
              + file.getParent()
              + " was written by a newer release. Upgrade to open it.");
    }
    checkAgainst(read(file), file);
  }

  /** The same for facts that have been read from the file already. */
  public void checkAgainst(Identity saved, Path file) {
    Path folder = file.getParent();
    if (!Files.exists(file)) {
      throw new BadInputException(
          "The folder "
              + folder
              + " holds runs but no "
              + file.getFileName()
              + ", so they may be another study's. Choose another folder.");
    }
    facts.forEach(
        (name, value) -> {
          String earlier = saved.facts.getOrDefault(name, "");
          if (!earlier.equals(value)) {
            throw new BadInputException(
                "The folder "
                    + folder
                    + " holds runs made with different "
                    + name
                    + ": '"
                    + earlier.strip()
                    + "' then, and '"
                    + value.strip()
                    + "' now. Go back to that, or choose another folder.");
          }
        });
  }

  /** A short stand-in for content that is too long to record. */
  public static String digest(byte[] content) {
    return HexFormat.of().formatHex(sha256().digest(content), 0, 8);
  }

  public static String digest(String text) {
    return digest(text.getBytes(StandardCharsets.UTF_8));
  }

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }
}
