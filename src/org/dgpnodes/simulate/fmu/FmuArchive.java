package org.dgpnodes.simulate.fmu;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.FileUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;
import org.xml.sax.SAXException;

/** An FMU's zip file. Opening it checks its list of contents, and unpacks nothing. */
final class FmuArchive implements AutoCloseable {
  private static final String DESCRIPTION = "modelDescription.xml";
  private static final long MEGABYTE = 1 << 20;
  private static final long MOST_BYTES = 4096 * MEGABYTE;
  private static final long MOST_DESCRIPTION_BYTES = 256 * MEGABYTE;
  private static final int MOST_FILES = 100_000;

  /** Code and tables shrink to a tenth or so, and only padding shrinks to a hundredth. */
  private static final int MOST_SHRINKING = 100;

  private final Path file;
  private final ZipFile zip;
  private final Map<String, ZipEntry> entries = new TreeMap<>();

  private FmuArchive(Path file, ZipFile zip) {
    this.file = file;
    this.zip = zip;
  }

  static FmuArchive open(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          Files.isDirectory(file)
              ? file + " is a folder. Choose an FMU, which is one file."
              : "There is no FMU at " + file + ".");
    }
    FmuArchive archive = new FmuArchive(file, zip(file));
    try {
      archive.list();
      return archive;
    } catch (RuntimeException e) {
      archive.close();
      throw e;
    }
  }

  private static ZipFile zip(Path file) {
    try {
      try {
        return new ZipFile(file.toFile());
      } catch (ZipException notUtf8) {
        return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
      }
    } catch (ZipException e) {
      throw new BadInputException(
          file + " is damaged or no FMU: it is not a whole zip archive.", e);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  private void list() {
    if (zip.size() > MOST_FILES) {
      throw refusal("is refused, because it holds more than 100,000 files");
    }
    double bytes = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String name = entry.getName().replace('\\', '/').replaceFirst("^(\\./)++", "");
      // Windows drops the dots and spaces at the end of a name.
      if (name.matches("(?s)/.*|(.*/)?\\.[. ]++(/.*)?|.*[:\\p{Cntrl}].*")) {
        throw refusal(
            "is refused, because its path '"
                + name.replaceAll("\\p{Cntrl}", "?")
                + "' could lead out of its folder");
      }
      if (!name.isEmpty() && !name.endsWith("/")) {
        entries.put(name, entry);
        bytes += (double) Math.max(0, entry.getSize());
      }
    }
    long allowed =
        Math.min(
            MOST_BYTES, Math.max(MOST_DESCRIPTION_BYTES, MOST_SHRINKING * file.toFile().length()));
    if (bytes > (double) allowed) {
      throw refusal(
          "is refused, because it would unpack to "
              + Math.round(bytes / MEGABYTE)
              + " MB. For a file of its size, the limit is "
              + allowed / MEGABYTE
              + " MB");
    }
  }

  Set<String> names() {
    return entries.keySet();
  }

  /** It changes with any file inside, and not with their dates or their order. */
  String digest() {
    return Identity.digest(
        entries.entrySet().stream()
            .map(
                each ->
                    each.getKey()
                        + " "
                        + each.getValue().getSize()
                        + " "
                        + each.getValue().getCrc())
            .collect(Collectors.joining("\n")));
  }

  ModelDescription description() {
    ZipEntry entry = entries.get(DESCRIPTION);
    if (entry == null) {
      throw refusal("is damaged: it has no " + DESCRIPTION + " at its top");
    }
    if (entry.getSize() > MOST_DESCRIPTION_BYTES) {
      throw refusal("is refused, because its description is longer than 256 MB");
    }
    try {
      copy(DESCRIPTION, entry, OutputStream.nullOutputStream());
      try (InputStream in = zip.getInputStream(entry)) {
        return new DescriptionReader(XmlElement.read(in), "The FMU " + file).read();
      }
    } catch (IOException | SAXException e) {
      throw new BadInputException(
          "The FMU " + file + " is damaged: its description cannot be read. " + e.getMessage(), e);
    }
  }

  /** The folder appears whole or not at all, also if another process makes it meanwhile. */
  void unpack(Path folder) {
    Path draft = folder.resolveSibling("." + UUID.randomUUID());
    try {
      for (Map.Entry<String, ZipEntry> each : entries.entrySet()) {
        Path target = draft.resolve(each.getKey());
        Files.createDirectories(target.getParent());
        try (OutputStream out = Files.newOutputStream(target)) {
          copy(each.getKey(), each.getValue(), out);
        }
        // Java does not see a zip's permissions, and some FMUs start a program that they carry.
        if (each.getKey().matches("(binaries|resources)/.*")) {
          target.toFile().setExecutable(true);
        }
      }
      Files.move(draft, folder);
    } catch (IOException e) {
      if (!Files.isDirectory(folder)) {
        throw BadInputException.cannot("unpack the FMU into", folder, e);
      }
    } catch (InvalidPathException e) {
      throw new BadInputException(
          "The FMU " + file + " has a file that cannot be named here: " + e.getInput(), e);
    } finally {
      FileUtils.deleteQuietly(draft.toFile());
    }
  }

  /** Never writes more than the list of contents has promised. */
  private void copy(String name, ZipEntry entry, OutputStream out) throws IOException {
    CRC32 sum = new CRC32();
    long length = 0;
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = zip.getInputStream(entry)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        length += count;
        if (length > entry.getSize()) {
          break;
        }
        sum.update(buffer, 0, count);
        out.write(buffer, 0, count);
      }
    } catch (ZipException | EOFException garbled) {
      length = -1;
    }
    if (length != entry.getSize() || sum.getValue() != entry.getCrc()) {
      throw refusal("is damaged: its " + name + " is not as it was packed");
    }
  }

  private BadInputException refusal(String predicate) {
    return new BadInputException("The FMU " + file + " " + predicate + ".");
  }

  @Override
  public void close() {
    try {
      zip.close();
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }
}
