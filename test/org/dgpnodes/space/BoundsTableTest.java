package org.dgpnodes.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.testing.Messages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing in a table of bounds is ignored without a word. */
class BoundsTableTest {
  private final Messages messages = new Messages();

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "dist, name is 'distribution'",
        "distribtion, name is 'distribution'",
        "mu, name is 'mean'",
        "maen, name is 'mean'",
        "Std. Dev., name is 'sd'",
        "sigma (MPa), name is 'sd'",
        "level, name is 'levels'",
        "type, 'step' for a whole number",
        "rho, name is 'correlation'",
        "active, Every row is an input",
        "owner, The known columns are name"
      })
  void anUnknownColumnIsNamedWithTheNearestKnownOne(String column, String hint) {
    InputSpace space = read("name,lower,upper," + column + "\na,0,1,0.5\n");
    assertThat(space.inputs()).containsExactly(Input.between("a", 0, 1));
    assertThat(messages.warnings).singleElement().asString().contains("'" + column + "'", hint);
  }

  @Test
  void aCellWithNoEffectIsNamed() {
    read("name,lower,upper,mean,sd,scale,levels\na,0,1,0.5,0.1,,\nb,0,1,,NA,,\nm,,,,,log,x|y\n");
    BoundsTable.parse("a,0,1,,,,,0.5,,,,,,,,1|2,7", Path.of(""), messages);
    assertThat(messages.warnings)
        .satisfiesExactly(
            each -> assertThat(each).contains("'mean' has no effect on 'a'."),
            each -> assertThat(each).contains("'sd' has no effect on 'a'."),
            each -> assertThat(each).contains("'scale' has no effect on 'm'."),
            each -> assertThat(each).contains("'#17' is not known"),
            each -> assertThat(each).contains("'mean' has no effect on 'a'."),
            each -> assertThat(each).contains("'cost' has no effect on 'a'.", "role fidelity"));
  }

  @Test
  void boundsThatWereWrittenGetNoWarning() {
    InputSpace space =
        read(
            "Name,LOWER,upper,levels,distribution,mean,sd,where\n"
                + "a,0,1,,normal,0.5,0.1,a < 1\n"
                + "m,,,x|y,,,,\n");
    assertThat(BoundsTable.read(BoundsTable.write(space), Path.of(""), messages).inputs())
        .isEqualTo(space.inputs());
    assertThat(messages.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"\u00e9, e\u0301", "e\u0301, \u00e9"})
  void aRuleMayUseTheOtherUnicodeForm(String own, String typed) {
    List<Input> inputs =
        read("name,lower,upper,levels\ndur%se (s),0,1,\nm,,,brut|coul%s fin\n".formatted(own, own))
            .inputs();
    Rule rule =
        Rule.parse("if m = coul%s fin then dur%se (s) < 0.5".formatted(typed, typed), inputs);
    assertThat(rule.holds(new double[] {0.7, 0})).isTrue();
    assertThat(rule.holds(new double[] {0.7, 1})).isFalse();
    assertThatThrownBy(() -> read("name,levels\nm,%s|%s\n".formatted(own, typed)))
        .hasMessageContaining("twice");
    assertThatThrownBy(() -> read("name,lower,upper\n%s,0,1\n%s,0,1\n".formatted(own, typed)))
        .hasMessageContaining("\u00e9");
  }

  private InputSpace read(String text) {
    return BoundsTable.read(TableReader.parse(text, "file", messages), Path.of(""), messages);
  }
}
