package org.dgpnodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dgpnodes.testing.ManualPage;
import org.dgpnodes.testing.ManualPage.Example;
import org.dgpnodes.testing.PrintedOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's links, and the means by which its examples are checked. */
class ManualTest {
  private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!\\w+:)([^)\\s]+)\\)");
  private static final String PRINTED =
      "Round 3\nThe answer is firm.\nmass = 1.829 at x10 = -2.5E-4.\nReport: a.html\n";

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.dgpnodes.testing.ManualPage#all")
  void everyLinkResolves(ManualPage page) {
    assertThat(brokenLinks(page)).isEmpty();
  }

  @Test
  void aMissingPageOrHeadingIsFound() throws IOException {
    ManualPage page =
        page("## Is it `firm`?\n[a](#is-it-firm) [b](page.md#firm) ![c](c.png) [d](page.md)\n");
    assertThat(brokenLinks(page)).containsExactly("page.md#firm", "c.png");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PRINTED,
        "...",
        "... The answer is firm. ...",
        "... mass = 1.9 at x10 = -0.00026.\n...",
        "Round 3 ... mass = ... at ... a.html ..."
      })
  void anOutputMayOmitPartsAndDifferALittleInItsNumbers(String shown) {
    PrintedOutput.check(shown, PRINTED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "... The answer is provisional. ...",
        "... The answer is fir...",
        "... x11 = ...",
        "... mass = 2.1 at ...",
        "... x10 = 2.5E-4 ...",
        "... x10 = -2.5E-3 ...",
        "... mass ... answer ...",
        "The answer is firm. ...",
        "... The answer is firm."
      })
  void aWrongWordOrNumberOrAnUnmarkedOmissionFails(String shown) {
    assertThatThrownBy(() -> PrintedOutput.check(shown, PRINTED))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(shown);
  }

  @Test
  void anOutputBelongsToTheExampleBeforeIt() throws IOException {
    assertThat(page("```sh\na\n```\n ```sh\n b\n ```\nSo:\n```output\nc\n```\n").examples("sh"))
        .containsExactly(new Example("a\n", "..."), new Example(" b\n", "c\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"```sh\na\n```\n\n```text\nb\n```\n", "```text\na\n```\n```output\nb\n```\n"})
  void anOutputThatWouldGoUncheckedIsRefused(String text) throws IOException {
    ManualPage page = page(text);
    assertThatThrownBy(() -> page.examples("sh")).hasMessageContaining("unchecked output");
  }

  private ManualPage page(String text) throws IOException {
    return new ManualPage(Files.writeString(folder.resolve("page.md"), text));
  }

  private static List<String> brokenLinks(ManualPage page) {
    return RELATIVE_LINK
        .matcher(page.prose())
        .results()
        .map(link -> link.group(1))
        .filter(link -> !resolves(page.file(), link.split("#", 2)))
        .toList();
  }

  private static boolean resolves(Path from, String[] link) {
    Path target = link[0].isEmpty() ? from : from.resolveSibling(link[0]);
    return Files.exists(target) && (link.length == 1 || anchors(target).contains(link[1]));
  }

  /** As GitHub makes them from the headings. */
  private static List<String> anchors(Path file) {
    return new ManualPage(file)
        .prose()
        .lines()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.replaceAll("^#+ |[^\\p{L}\\w -]", "").replace(' ', '-'))
        .map(anchor -> anchor.toLowerCase(Locale.ROOT))
        .toList();
  }
}
