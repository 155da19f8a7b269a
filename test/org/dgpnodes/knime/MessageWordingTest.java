package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.dgpnodes.core.SettingMention;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Define;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Predict;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;

/** A message names a setting as its reader knows it. These need no KNIME. */
class MessageWordingTest {
  private static final Pattern LITERAL = Pattern.compile("\"(?:[^\"\\\\\\n]|\\\\.)*+\"");

  /** Flags that are another program's, and the messages that only the command line can cause. */
  private static final List<String> NOT_FOR_A_NODE =
      List.of(
          "solver --load",
          "--partition=short",
          "--command needs --bounds",
          "--fmu needs --bounds",
          "--enable-native-access",
          "--read '%s'",
          "need measurements: --measured");

  @Test
  void aSettingIsItsLabelInKnimeAndItsFlagOnTheCommandLine() {
    String message = "It needs the setting 'criterion' on ei or risk.";
    assertThat(worded(Acquire.OPTIONS, message))
        .isEqualTo(
            "It needs <What are the runs for?> set to <Finding the best design> or <The risk of"
                + " breaking a requirement>.");
    assertThat(SettingMention.asFlags(message)).isEqualTo("It needs --criterion ei or risk.");

    message = "Name it in the setting 'inputs' or 'where'. Try it (on the command line: --try).";
    assertThat(worded(Fit.OPTIONS, message))
        .isEqualTo("Name it in <Inputs> or <Rules on the inputs>. Try it.");
    assertThat(SettingMention.asFlags(message))
        .isEqualTo("Name it in --inputs or --where. Try it (--try).");
    assertThat(worded(Fit.OPTIONS, "<p>Use the setting &#39;nugget&#39; on estimate.</p>"))
        .isEqualTo("<p>Use <Noise share (nugget)> left empty.</p>");
  }

  @Test
  void aFieldThatIsOutOfSightIsGivenItsPlace() {
    assertThat(worded(Predict.OPTIONS, "The setting 'draws' overrules this."))
        .isEqualTo("<Draws to use> (under the advanced settings) overrules this.");
    assertThat(worded(Predict.OPTIONS, "Fit it with the setting 'transform' on none."))
        .isEqualTo(
            "Fit it with <Scale of the responses> (in Fit DGP or Simulator Study, or under the"
                + " advanced settings of Define Study) set to <As they are>.");
  }

  @Test
  void aFaultInAGridBeginsWithItsReason() {
    assertThatThrownBy(
            () -> Settings.DEFAULTS.with(Design.BOUNDS, "a,0,1\nb,0,wide").get(Design.BOUNDS))
        .extracting(Throwable::getMessage)
        .extracting(message -> worded(Design.OPTIONS_WITH_BOUNDS, message))
        .isEqualTo("'wide' is not a number. See <Highest> of Input 2, in 'b,0,wide'.");
  }

  @Test
  void noMessageThatCanReachKnimeNamesAFlagOrAKey() throws IOException {
    List<String> texts = engineTexts();
    assertThat(texts).filteredOn(text -> text.contains("the setting '")).hasSizeGreaterThan(10);
    MessageWording wording = new MessageWording(Predict.OPTIONS);
    assertThat(texts.stream().map(wording::of))
        .filteredOn(text -> NOT_FOR_A_NODE.stream().noneMatch(text::contains))
        .filteredOn(
            Pattern.compile(
                    "(?<![\\w-])--[a-z]|[Ss]ettings? '[a-z]|criterion (ei|risk|entropy|alc)"
                        + "|(ei|risk|entropy) criterion")
                .asPredicate())
        .isEmpty();
  }

  @Test
  void noLabelNeedsEscapingInAReport() {
    assertThat(Options.join(Learn.NODE_OPTIONS, Define.OPTIONS, Fit.OPTIONS, Predict.OPTIONS))
        .allSatisfy(
            option -> assertThat(Wording.name(option)).doesNotContain("<", "&", "\"", "\\"));
  }

  /** The dialogs' quotation marks are shown as angle brackets. */
  private static String worded(List<Option<?>> options, String message) {
    return new MessageWording(options).of(message).replace('\u201c', '<').replace('\u201d', '>');
  }

  /** The sentences in the sources, but for the other adapters' and the arguments to Slurm. */
  private static List<String> engineTexts() throws IOException {
    List<String> texts = new ArrayList<>();
    for (Path file : Processes.files(Path.of("src"), ".java")) {
      if (!List.of("cli", "api", "slurm").contains(file.getParent().getFileName().toString())) {
        String code =
            Files.readString(file)
                .replaceAll("(?s)/\\*\\*.*?\\*/", "")
                .replaceAll("\"\\s*\\+\\s*\"", "");
        LITERAL.matcher(code).results().map(MatchResult::group).forEach(texts::add);
      }
    }
    return texts;
  }
}
