package org.dgpnodes.simulate.process;

import java.util.List;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;

/** Starts a Windows batch file, whose command line cmd.exe splits by rules of its own. */
final class BatchFiles {
  private BatchFiles() {}

  /**
   * Rewrites {@code run.bat ...} and {@code cmd /c run.bat ...}, and leaves other commands alone.
   * If the text after /c starts with a quotation mark, cmd drops the first and the last one, which
   * breaks a path with a space. Putting "call" first avoids that.
   */
  static List<String> command(List<String> words) {
    boolean throughCmd = words.size() > 2 && startsWithCmd(words);
    List<String> call = words.subList(throughCmd ? 2 : 0, words.size());
    return isBatchFile(call.get(0))
        ? Stream.concat(
                Stream.of("cmd.exe", "/d", "/v:off", "/c", "call"),
                call.stream().map(BatchFiles::quotedIfPath))
            .toList()
        : words;
  }

  static boolean isBatchFile(String word) {
    return word.matches("(?i).*\\.(bat|cmd)");
  }

  static boolean isCmd(String word) {
    return word.matches("(?i)(.*\\\\)?cmd(\\.exe)?");
  }

  static boolean startsWithCmd(List<String> words) {
    return words.size() > 1 && isCmd(words.get(0)) && words.get(1).equalsIgnoreCase("/c");
  }

  /** Java quotes a word only for its spaces, but cmd also splits a path such as C:\R&D\run.bat. */
  private static String quotedIfPath(String word) {
    if (!word.matches("([A-Za-z]:|\\\\)\\\\.*")) {
      return word;
    }
    if (word.matches(".*[%^].*")) {
      throw new BadInputException(
          "A batch file cannot be given the path "
              + word
              + ", because cmd would interpret its % or ^. Rename the folder or the file.");
    }
    return word.matches(".*[ &(),;=].*") ? '"' + word + '"' : word;
  }
}
