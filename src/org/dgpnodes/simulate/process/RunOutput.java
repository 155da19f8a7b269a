package org.dgpnodes.simulate.process;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.simulate.read.ResponseRule;
import org.dgpnodes.table.TextFiles;

/** What a program printed and wrote in its run's folder. */
public record RunOutput(Path folder) {
  /** A response is looked for in this much of the end of an output. */
  private static final int SEARCHED_BYTES = 16 << 20;

  private static final int END_BYTES = 32 << 10;
  private static final int LOG_BYTES = 2000;
  private static final int LAST_LINES = 3;
  private static final int LAST_CHARACTERS = 300;

  ResponseRule.Match find(ResponseRule rule) {
    return rule.find(tail(rule.file().isEmpty() ? RunFolder.STDOUT : rule.file(), SEARCHED_BYTES));
  }

  /** The first line that matches, anywhere in a file of any size. */
  Optional<String> lineWith(Pattern pattern, String name) {
    Path file = folder.resolve(name);
    // The pieces overlap, so that a text is found even where it straddles two of them.
    for (long start = 0; Files.isRegularFile(file) && start < size(file); start += SEARCHED_BYTES) {
      String text = read(file, start, SEARCHED_BYTES + END_BYTES);
      Matcher match = pattern.matcher(text);
      if (match.find()) {
        return Optional.of(ResponseRule.lineAt(text, match.start()));
      }
    }
    return Optional.empty();
  }

  /** The end of what the program printed, to show to the user. */
  public String log(String name) {
    return Files.isRegularFile(folder.resolve(name)) ? tail(name, LOG_BYTES).strip() : "";
  }

  /** The program's error output, or if it has none, its ordinary output. */
  String said() {
    return log(RunFolder.STDERR).isEmpty() ? log(RunFolder.STDOUT) : log(RunFolder.STDERR);
  }

  /** The last few lines of the error output, as one short line. */
  String lastErrors() {
    List<String> lines =
        log(RunFolder.STDERR).lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    String last =
        lines.stream()
            .skip(Math.max(0, lines.size() - LAST_LINES))
            .collect(Collectors.joining(" / "))
            .replaceAll("\\p{Cntrl}", " ");
    return last.length() > LAST_CHARACTERS
        ? "..." + last.substring(last.length() - LAST_CHARACTERS)
        : last;
  }

  /** The last few hundred lines of a file; empty if there is no such file. */
  public String end(String name) {
    return Files.isRegularFile(folder.resolve(name)) ? tail(name, END_BYTES) : "";
  }

  /** The files that are not our own records. */
  public List<String> files() {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(Files::isRegularFile)
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> !name.startsWith(".") && !RunFolder.RESERVED.contains(name))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw BadInputException.cannot("read", folder, e);
    }
  }

  private String tail(String name, int bytes) {
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("the program wrote no file " + name);
    }
    // Starting at a multiple of four keeps the characters of UTF-16 and UTF-32 whole.
    return read(file, Math.max(0, size(file) - bytes) & ~3L, bytes + 4);
  }

  private static String read(Path file, long start, int bytes) {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(start);
      return TextFiles.decode(in.readNBytes(bytes));
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  private static long size(Path file) {
    try {
      return Files.size(file);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }
}
