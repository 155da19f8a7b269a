package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.QuestionOptions;
import org.junit.jupiter.api.Test;

/** Options as the fields of a dialog. These need no KNIME. */
class FieldsTest {
  @Test
  void statisticsAndAlternativesAreCardsThatGiveTheirTextBack() {
    String cards =
        "chance(`v(out)` <= 250) >= 0.9987\n"
            + "highest(y) < 3\n"
            + "lowest(y) >= 1\n"
            + "sd(y) <= 0.1\n"
            + "a <= 1 or b >= 2\n"
            + "chance(a <= 1 or b >= 2) >= 0.9\n"
            + "yield >= 0.99";
    JsonNode value = Fields.value(QuestionOptions.REQUIRE, cards + "\nlowest(y) <= 1");
    assertThat(value.path("rows").findValuesAsText("over"))
        .containsExactly("share", "worst", "worst", "sd", "part", "or", "share", "or", "part");
    assertThat(value.at("/rows/0/share").asText()).isEqualTo("99.87");
    assertThat(Fields.text(QuestionOptions.REQUIRE, value)).isEqualTo(cards + "\nlowest(y) <= 1");
  }

  @Test
  void everyDefaultComesBackAsItWas() {
    for (Option<?> option :
        Options.join(
            Design.OPTIONS_WITH_BOUNDS, Fit.OPTIONS, Acquire.OPTIONS, External.NODE_OPTIONS)) {
      assertThat(Fields.text(option, Fields.value(option, option.defaultText())))
          .as(option.key())
          .isEqualTo(option.defaultText());
    }
  }

  @Test
  void cellsAndColumnNamesKeepTheirCommasAndQuotationMarks() {
    String rule = "lift,regex,\"Cl, \"\"mean\"\" = (\\S+)\",out.txt";
    assertThat(Fields.value(External.READ, rule).get(0).path("argument").asText())
        .isEqualTo("Cl, \"mean\" = (\\S+)");
    assertThat(Fields.text(External.READ, Fields.value(External.READ, rule))).isEqualTo(rule);
    assertThat(Fields.text(Fit.INPUTS, Json.tree(List.of("load, kN", "span"))))
        .isEqualTo("\"load, kN\",span");
  }

  @Test
  void aPlainRequirementIsACardAndAnyOtherStaysText() {
    Option<String> require = QuestionOptions.REQUIRE;
    JsonNode value = Fields.value(require, "1 <= gain <= 2; mass<3\n`v(out)` >= -1e-3\na <= 2 * b");
    assertThat(value.findValuesAsText("name")).containsExactly("mass", "v(out)");
    assertThat(value.path("text").asText()).isEqualTo("1 <= gain <= 2\na <= 2 * b");
    assertThat(Fields.text(require, value))
        .isEqualTo("mass < 3\n`v(out)` >= -1e-3\n1 <= gain <= 2\na <= 2 * b");
  }

  @Test
  void anEmptyChoiceInAGridShowsWhatItMeans() {
    JsonNode rows = Fields.value(Design.BOUNDS, "none,0,1");
    assertThat(rows.at("/0/scale").asText()).isEqualTo("linear");
    assertThat(rows.at("/0/distribution").asText()).isEqualTo("none");
    assertThat(Fields.text(Design.BOUNDS, rows)).isEqualTo("none,0,1,,linear");
  }

  @Test
  void aChoiceThatHasNoWordingIsStillOffered() {
    Option<String> goal = Options.choice("goal", "Goal", "", "balance", "maximise");
    assertThat(Wording.ordered("goal", goal.editor().choices()))
        .containsExactly("maximise", "balance");
    assertThat(Wording.of("goal", "balance")).isEqualTo("Balance");
    assertThat(Wording.choice(goal, "The highest response")).isEqualTo("maximise");
  }

  @Test
  void anOptionThatTheFormDoesNotMentionStillHasAPlace() {
    Form form =
        new Form(
            List.of(Common.SEED, Design.RUNS, Design.METHOD),
            Settings.DEFAULTS,
            List.of(),
            KnownNames.NONE);
    assertThat(form.section("Points", Design.METHOD).sections())
        .containsExactly(
            new Form.Section("Points", List.of(Design.METHOD)),
            new Form.Section("Other settings", List.of(Design.RUNS)),
            new Form.Section("Advanced", List.of(Common.SEED)));
  }
}
