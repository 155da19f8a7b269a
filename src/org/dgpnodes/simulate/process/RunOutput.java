package org.dgpnodes.simulate.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.simulate.read.OutputText;
import org.dgpnodes.simulate.read.ResponseRule;

/** What a program printed and wrote in its run's folder. */
public record RunOutput(Path folder) {

  private static final int END_BYTES = 32 << 10;
  private static final int LOG_BYTES = 2000;
  private static final int LAST_LINES = 3;
  private static final int LAST_CHARACTERS = 300;

  ResponseRule.Match find(ResponseRule rule) {
    String name = rule.file().isEmpty() ? RunFolder.STDOUT : rule.file();
    OutputFile file = file(name);
    if (file.looksCutShort()) {
      throw new BadInputException(
          name
              + " ends in the middle of a line and at the end of a disk block, as when there is no"
              + " space left");
    }
    return rule.find(file);
  }

  /** A line that matches, anywhere in a file of any size. */
  Optional<String> lineWith(Pattern pattern, String name) {
    return Files.isRegularFile(folder.resolve(name))
        ? file(name)
            .pieces()
            .map(OutputText::plain)
            .flatMap(
                text ->
                    pattern
                        .matcher(text)
                        .results()
                        .limit(1)
                        .map(match -> OutputText.lineAt(text, match.start())))
            .findFirst()
        : Optional.empty();
  }

  /** The end of what the program printed, to show to the user. */
  public String log(String name) {
    return Files.isRegularFile(folder.resolve(name))
        ? OutputText.plain(file(name).tail(LOG_BYTES)).strip()
        : "";
  }

  /** The program's error output, or if it has none, its ordinary output. */
  String said() {
    return errors().isEmpty() ? log(RunFolder.STDOUT) : errors();
  }

  /** The label of the last stage that was started; empty if the run has only one. */
  String stage() {
    return log(Supervisor.STAGE).replaceFirst("^\\d++\\s*+", "");
  }

  /** The end of that stage's error output. What earlier ones said did not stop them. */
  private String errors() {
    String before = log(Supervisor.STAGE).split(" ", 2)[0];
    return before.matches("\\d{1,18}") && Files.isRegularFile(folder.resolve(RunFolder.STDERR))
        ? OutputText.plain(file(RunFolder.STDERR).tail(LOG_BYTES, Long.parseLong(before))).strip()
        : log(RunFolder.STDERR);
  }

  /** The last few lines of the error output, as one short line. */
  String lastErrors() {
    return lastLines(errors());
  }

  /** The same for the ordinary output. */
  String lastPrinted() {
    return lastLines(log(RunFolder.STDOUT));
  }

  private static String lastLines(String text) {
    List<String> lines = text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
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
    return Files.isRegularFile(folder.resolve(name)) ? file(name).tail(END_BYTES) : "";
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

  private OutputFile file(String name) {
    if (!Files.isRegularFile(folder.resolve(name))) {
      throw new BadInputException("the program wrote no file " + name);
    }
    return new OutputFile(folder.resolve(name));
  }
}
