package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a user's KNIME needs of the files in workflows/, checked without KNIME. */
class TemplateFilesTest {
  static List<Path> templates() throws IOException {
    return Processes.files(Path.of("workflows"), ".knwf");
  }

  @ParameterizedTest
  @MethodSource("templates")
  void everyNodeNamesTheFeatureThatKnimeWouldOfferToInstall(Path template) throws IOException {
    String site = Files.readString(Path.of("packaging/p2/content.xml"));
    Map<String, String> nodes = files(template, "settings.xml");
    nodes.values().removeIf(xml -> values(xml, "factory").isEmpty());
    assertThat(nodes).isNotEmpty();
    nodes.forEach(
        (node, xml) -> {
          for (String holder : List.of("node-bundle-", "node-feature-")) {
            for (String part : List.of("name", "symbolic-name", "vendor", "version")) {
              assertThat(values(xml, holder + part))
                  .as("%s of %s", holder + part, node)
                  .singleElement()
                  .isNotIn("", "0.0.0");
            }
          }
          String feature = values(xml, "node-feature-symbolic-name").get(0);
          if (values(xml, "factory").get(0).startsWith("org.dgpnodes.")) {
            assertThat(feature).endsWith(".feature.group");
            assertThat(site)
                .contains(
                    "<unit id=\"" + feature + "\"",
                    "name\" value=\"" + values(xml, "node-feature-name").get(0) + "\"",
                    "provider\" value=\"" + values(xml, "node-feature-vendor").get(0) + "\"");
          } else {
            assertThat(feature).as(node).matches("org\\.knime\\.features\\..+\\.feature\\.group");
          }
        });
  }

  /**
   * KNIME's WorkflowLoadHelper objects to a creator above its own version, qualifier included, to a
   * nightly build, and to a format that it does not know. The newest that 5.8.0 knows is 5.1.0.
   */
  @ParameterizedTest
  @MethodSource("templates")
  void noneIsFromTheFutureOnTheOldestKnime(Path template) throws IOException {
    assertThat(files(template, "workflow.knime"))
        .isNotEmpty()
        .allSatisfy(
            (name, xml) -> {
              assertThat(values(xml, "created_by")).as(name).containsExactly("5.8.0");
              assertThat(values(xml, "created_by_nightly")).as(name).containsExactly("false");
              assertThat(values(xml, "version")).as(name).first().isEqualTo("5.1.0");
            });
  }

  @ParameterizedTest
  @MethodSource("templates")
  void noneHoldsAPathOrAUserOfTheMachineThatWroteIt(Path template) throws IOException {
    Pattern absolute = Pattern.compile("(?:[\\s\"'=,]|%%00010|file:/*)(?:/\\w++/|[A-Z]:\\\\)\\S*");
    files(template, "")
        .forEach(
            (name, text) -> {
              if (!name.endsWith(".jar")) {
                assertThat(absolute.matcher(text).results().map(path -> path.group()))
                    .as(name)
                    .isEmpty();
              }
              assertThat(values(text, "(?:authored|lastEdited)-by")).as(name).isSubsetOf("dgp", "");
            });
  }

  private static Map<String, String> files(Path template, String ending) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (FileSystem zip = FileSystems.newFileSystem(template);
        Stream<Path> files = Files.walk(zip.getPath("/"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (file.toString().endsWith(ending)) {
          texts.put(file.toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
        }
      }
    }
    return texts;
  }

  private static List<String> values(String xml, String key) {
    return Pattern.compile("<entry key=\"" + key + "\" [^>]*value=\"([^\"]*)\"")
        .matcher(xml)
        .results()
        .map(entry -> entry.group(1))
        .toList();
  }
}
