package org.dgpnodes.simulate.process;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dgpnodes.core.AtomicFiles;

/**
 * Starts cmd.exe in a folder on a network share, which it would otherwise swap for C:\Windows in
 * silence. Its pushd lends the share a drive letter.
 */
final class NetworkShare {
  private static final String STARTER = ".start.cmd";
  private static final String SCRIPT =
      String.join(
          "\r\n",
          "@echo off",
          "pushd \"%DGP_FOLDER%\"",
          "if errorlevel 1 exit /b 1",
          "%DGP_COMMAND%",
          "set DGP_EXIT=%ERRORLEVEL%",
          "popd",
          "exit /b %DGP_EXIT%",
          "");

  private NetworkShare() {}

  static boolean defeats(List<String> words, Path folder) {
    return BatchFiles.isCmd(words.get(0)) && folder.toAbsolutePath().toString().startsWith("\\\\");
  }

  /** Variables keep every letter, where the text of a batch file would be read in a code page. */
  static Map<String, String> variables(List<String> words, String folder) {
    return Map.of(
        "DGP_FOLDER",
        folder,
        "DGP_COMMAND",
        words.stream()
            .map(word -> word.matches("|[^\"].*\\s.*") ? '"' + word + '"' : word)
            .collect(Collectors.joining(" ")));
  }

  /**
   * Writes the batch file that runs the command of those variables, and returns the command that
   * runs it.
   */
  static List<String> command(Path folder) {
    Path starter = folder.resolve(STARTER).toAbsolutePath();
    AtomicFiles.write(starter, SCRIPT);
    return BatchFiles.command(List.of(starter.toString()));
  }
}
