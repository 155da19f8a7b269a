package org.dgpnodes.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgpnodes.table.TextFiles;

/** The README, or a page under docs. */
public record ManualPage(Path file) {
  private static final Pattern FENCED =
      Pattern.compile("^ *```(\\w*)\n(.*?)^ *```$", Pattern.DOTALL | Pattern.MULTILINE);

  /**
   * A block of code, and what the page says that it prints.
   *
   * @param output "..." where the page shows none
   */
  public record Example(String code, String output) {}

  public static List<ManualPage> all() throws IOException {
    return Stream.concat(
            Stream.of(Path.of("README.md")), Processes.files(Path.of("docs"), ".md").stream())
        .map(ManualPage::new)
        .toList();
  }

  /** The page without its fenced blocks. */
  public String prose() {
    return FENCED.matcher(TextFiles.read(file)).replaceAll("");
  }

  /**
   * The blocks in a language, each with any "output" block that comes next. An output that would go
   * unchecked is refused: one after no example, or one that is marked as plain text.
   */
  public List<Example> examples(String language) {
    String text = TextFiles.read(file);
    List<Example> examples = new ArrayList<>();
    String before = "";
    int end = 0;
    for (MatchResult block : FENCED.matcher(text).results().toList()) {
      String kind = block.group(1);
      boolean afterExample = before.equals("sh") || before.equals("java");
      if (kind.equals("output")
          ? !afterExample
          : afterExample && kind.equals("text") && text.substring(end, block.start()).isBlank()) {
        throw new IllegalStateException(file + " has an unchecked output:\n" + block.group());
      }
      if (kind.equals(language)) {
        examples.add(new Example(block.group(2), PrintedOutput.OMITTED));
      } else if (kind.equals("output") && before.equals(language)) {
        examples.add(new Example(examples.remove(examples.size() - 1).code(), block.group(2)));
      }
      before = kind;
      end = block.end();
    }
    return examples;
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
