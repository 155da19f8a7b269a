package org.dgpnodes.simulate.process;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.table.TextFiles;

/** An input file with placeholders. Each run gets a copy in the same encoding and line endings. */
public record Template(String name, String text, Charset charset, Path source, boolean executable) {

  /** The copy has the template's name, less any ending .template or .tpl. */
  public static Template read(Path file) {
    return read(file, file);
  }

  /** The template that the user knows as {@code file}, from a copy that a study has kept. */
  public static Template read(Path file, Path kept) {
    byte[] bytes = TextFiles.bytes(kept);
    Charset detected = TextFiles.charset(bytes);
    // Latin-1 gives every byte back as it was, whatever the real code page.
    Charset charset = detected.name().startsWith("UTF") ? detected : StandardCharsets.ISO_8859_1;
    return new Template(
        String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.(template|tpl)$", ""),
        new String(bytes, charset),
        charset,
        file,
        Files.isExecutable(kept));
  }

  /** Keeps a copy with its placeholders. */
  public void save(Path file) {
    copyTo(file, text);
  }

  /** A script that could be run stays so. */
  void write(Path folder, String filled) {
    copyTo(folder.resolve(name), filled);
  }

  private void copyTo(Path copy, String filled) {
    AtomicFiles.write(copy, out -> out.write(filled.getBytes(charset)));
    if (executable && !Files.isExecutable(copy) && !copy.toFile().setExecutable(true)) {
      throw new BadInputException("Cannot make " + copy + " executable.");
    }
  }

  /** Refuses a level that this file could not hold as it is, at one of its placeholders. */
  void check(Placeholders.Use use, String level) {
    if (!charset.newEncoder().canEncode(level)) {
      throw new BadInputException(
          "The encoding of the template "
              + name
              + " cannot hold the level '"
              + level
              + "'. Save the template as UTF-8.");
    }
    String line = text.substring(text.lastIndexOf('\n', use.start()) + 1, use.start());
    if (level.contains(" ") && Shell.isScript(this) && Shell.assigns(line)) {
      throw new BadInputException(
          "In the script "
              + name
              + ", the shell would run the second word of '"
              + level
              + "' as a program. Put quotation marks round {"
              + use.input()
              + "}.");
    }
  }
}
