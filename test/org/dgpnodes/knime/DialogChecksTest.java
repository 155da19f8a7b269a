package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.steps.Define;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What Apply refuses, and what it must let pass. These need no KNIME. */
class DialogChecksTest {
  private static final KnownNames ALL = KnownNames.NONE.knowing(KnownNames.Extent.ROLES);
  private static final String BOUNDS = "bounds=width,1,3\nmaterial,,,,,steel|oak";
  private static final String RESPONSES = "responses=mass\nstress (MPa)";

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "require=mass <= 3; strain <= 1 # there is no name 'strain' # Requirement 2",
        "require=mass <= 3 kg # there is 'kg' where # Requirements",
        "require=mass <= 3; mass >= 4 # leave it no room # Requirements",
        "require=mass = 3 # Give a range # Requirements",
        "where=mass <= 3 # there is no name 'mass' # Rules on the inputs",
        "where=material = ash # 'ash' is not a level # Rules on the inputs",
        "define=cost = 2 * mas # nearest name is 'mass' # Formulas",
        "define=a = b; b = a # in a circle # Formulas",
        "maximise=lift # there is no name 'lift' # Maximise"
      })
  void aFaultIsRefusedAtItsOwnField(String setting, String reason, String field) {
    assertThat(refusals(ALL, BOUNDS, RESPONSES, setting))
        .singleElement()
        .asString()
        .contains(reason)
        .containsPattern("See .?" + field + ".?\\.$");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "require=stress (MPa) <= 250; `stress (MPa)` > 1e-3; 1 <= mass / width <= 2",
        "require=if material = oak then mass < 3",
        "require=none",
        "where=material != steel or width >= 2",
        "define=cost = 3 * mass + max(width, stress (MPa))",
        "minimise=mass,\"max(width, mass)\""
      })
  void whatTheEngineTakesPassesWhetherOrNotTheNamesAreKnown(String setting) {
    assertThat(refusals(ALL, BOUNDS, RESPONSES, setting)).isEmpty();
    assertThat(refusals(KnownNames.NONE, setting)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "peak stress <= 250 and v(out) > 1 # true",
        "wear and tear <= 3 # true",
        "alloy = 316 L and 2nd mode > 40 # true",
        "stress 250 # false",
        "stress <= # false",
        "stress =< 250 # false",
        "stress <= 250 MPa # false",
        "(a + b <= 1 # false"
      })
  void withoutTheNamesOnlyTheSyntaxIsChecked(String requirement, boolean sound) {
    assertThat(refusals(KnownNames.NONE, "require=" + requirement).isEmpty()).isEqualTo(sound);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "require=max(v) <= 1.2; settling(v, 0.02) < 1e-3 # true",
        "minimise=final(v),\"at(v, 0.3)\" # true",
        "define=overshoot = max(v) - final(v) # true",
        "require=v <= 1.2 # false",
        "minimise=v # false",
        "define=twice = 2 * v # false"
      })
  void aCurveIsAskedAboutByItsFeatures(String setting, boolean sound) {
    List<Option<?>> options = Learn.NODE_OPTIONS;
    ObjectNode values = values(options, BOUNDS, "read=v,curve,out against time", setting);
    KnownNames names = ALL.and(options, values);
    assertThat(
            FormulaChecks.OPTIONS.stream()
                .filter(options::contains)
                .flatMap(
                    option -> new DialogChecks(options).refusal(option, values, names).stream()))
        .hasSize(sound ? 0 : 1)
        .allMatch(refusal -> refusal.contains("'v' is a curve"));
    if (sound) {
      // Define Study cannot know that its response will be a curve.
      assertThat(refusals(ALL, BOUNDS, "responses=v", setting)).isEmpty();
    }
  }

  @Test
  void aCurveIsOfferedAsItsFeaturesWhichACardHolds() {
    ObjectNode values = values(Learn.NODE_OPTIONS, BOUNDS, "read=v,curve,out against time");
    for (Option<?> picker : List.of(QuestionOptions.MINIMISE, QuestionOptions.REQUIRE)) {
      assertThat(
              Json.tree(
                      new ResponsePickers(List.of(picker))
                          .update(values, ALL.and(Learn.NODE_OPTIONS, values)))
                  .findValuesAsText("text"))
          .contains("max(v)", "final(v)", "width")
          .doesNotContain("v");
    }
    JsonNode card = Fields.value(QuestionOptions.REQUIRE, "max(v) <= 1.2");
    assertThat(card.findValuesAsText("name")).containsExactly("max(v)");
    assertThat(Fields.text(QuestionOptions.REQUIRE, card)).isEqualTo("max(v) <= 1.2");
    assertThat(refusals(ALL, BOUNDS, "responses=max(a)", "require=`max(a)` <= 3")).isEmpty();
  }

  @Test
  void aCardIsCountedAsTheDialogCountsIt() {
    ObjectNode values = values(Define.OPTIONS, "bounds=a,0,1\nb,x,1", "require=y <= 1");
    values.withArray(Design.BOUNDS.key()).insertObject(0).put("scale", "linear");
    ((ObjectNode) values.at("/require/rows/0")).put("limit", "");
    DialogChecks checks = new DialogChecks(Define.OPTIONS);
    assertThat(checks.refusal(Design.BOUNDS, values, ALL))
        .contains("'x' is not a number. See \u201cLowest\u201d of Input 3.");
    assertThat(checks.refusal(QuestionOptions.REQUIRE, values, ALL))
        .contains("The value is missing. See \u201cLimit\u201d of Requirement 1.");
  }

  @Test
  void aMeasurementIsCheckedAgainstTheModel() {
    List<Option<?>> options = List.of(Calibrate.MEASUREMENTS);
    KnownNames model =
        KnownNames.of(Define.outline(Settings.DEFAULTS.get(Design.BOUNDS), Settings.DEFAULTS));
    assertThat(
            new DialogChecks(options)
                .refusal(
                    Calibrate.MEASUREMENTS, values(options, "measurements=y,1,1\nz,1,1"), model))
        .contains("'z' is not one of y. See \u201cResponse\u201d of Measurement 2.");
  }

  private static List<String> refusals(KnownNames given, String... settings) {
    ObjectNode values = values(Define.OPTIONS, settings);
    KnownNames names = given.and(Define.OPTIONS, values);
    return Define.OPTIONS.stream()
        .map(option -> new DialogChecks(Define.OPTIONS).refusal(option, values, names))
        .flatMap(Optional::stream)
        .toList();
  }

  private static ObjectNode values(List<Option<?>> options, String... texts) {
    Settings settings = Samples.settings(texts);
    ObjectNode values = Json.object();
    options.forEach(each -> values.set(each.key(), Fields.value(each, settings.text(each))));
    return values;
  }
}
