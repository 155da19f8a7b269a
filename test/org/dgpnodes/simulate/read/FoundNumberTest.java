package org.dgpnodes.simulate.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.External;
import org.dgpnodes.table.TextFiles;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A number is offered under its words, with a rule that reads it in other runs too. */
class FoundNumberTest {
  private static List<FoundNumber> found(String output) {
    return FoundNumber.in(output.replace("|", "\n"), "", List.of("steel"));
  }

  /** The rule as it comes back from the settings. */
  private static ResponseRule saved(FoundNumber number) {
    return Settings.DEFAULTS.with(External.READ, number.rule().text()).get(External.READ).get(0);
  }

  /** Each case is a label, a trial's output and its value, and then the same for another run. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "CL~iter 1 CL = 0.4| a = 2.0 CL = 0.5 Cm = -0.06~0.5~a = 3 CL = -1 Cm = 0~-1",
        "CL~alpha CL CD|1 0.3 0.01|1.5 0.5 0.02~0.5~alpha CL CD|1 0.7 0.01~0.7",
        "~0.5~0.5~-2e3|~-2000",
        "number 2~0.5,1.5,2.5~1.5~1,2,3~2",
        "row 1~0.5|1.5~0.5~7|8~7",
        "sag~t = 980 ms sag = 2.5~2.5~t = 1.2 s sag = 3.5~3.5",
        "sag~sag = - 2.5~-2.5~sag = 3.5~3.5",
        "v(2)~v(1) = 0.5|v(2) = 1.5|v(3) = 2.5~1.5~v(1) = 1|v(2) = 2|v(3) = 3~2",
        "area [m^2]~area [m^2] = 4.5~4.5~area [m^2] = 5~5",
        "kg of fuel~12.5 kg of fuel|3 stages~12.5~7 kg of fuel|2 stages~7",
        "force, number 2~force = (1.5, 2.5, 3.5)~2.5~force = (-1, -2, -3)~-2",
        "at~peak = 1.5 at= 0.25|least = 0 at= 0.75~0.25~peak = 1 at= 2|least = 3 at= 4~2",
        "Total, Forces~Forces|Total : 1.5|Moments|Total : 2.5~1.5"
            + "~Forces|Total : 1|Moments|Total : 2|Forces|Total : 3|Moments|Total : 4~3",
        "mass of steel~mass of steel = 1.5~1.5~mass of cast iron = 2~2",
        "Sag of the steel beam~Sag of the steel beam| 1.5~1.5~Sag of the oak beam| 2~2",
        "total mass for set A~total mass for set A and time 0.1E+01|| 5.5E+00"
            + "|total mass moment for set A and time 0.1E+01|| 7.5E+00~5.5"
            + "~total mass for set A and time 0.5|| 1|total mass for set A and time 1|| 2~2",
        "center of gravity, number 2~center of gravity|1.5 2.5 3.5~2.5"
            + "~center of gravity|1 2 3~2",
        "fy, forces for set TIP~forces (fx,fy) for set TIP at time 1.0|| 11 2.5E-01"
            + " 5.0E-01|done~0.5~forces (fx,fy) for set TIP at time 2.0|| 12"
            + " 2.5E-01-7.0E-01|done~-0.7",
        "fy, no. 12, forces~forces (fx,fy)| 11  0.5  1.5| 12  2.5  3.5~3.5"
            + "~forces (fx,fy)| 1  0  0| 120  9  9| 11  1  2| 12  3  4| 13  5  6~4",
        "HZ, MODE 1, EIGENVALUES~E I G E N V A L U E S|MODE    HZ|   1  12.5|   2  40.5~12.5"
            + "~E I G E N V A L U E S|MODE    HZ|   1  7|   2  8|   3  9~7",
        "TOTAL, Y~MODE    X    Y|   1  0.5  1.5|   2  2.5  3.5|TOTAL 3.0  5.5~5.5"
            + "~MODE    X    Y|   1  1  2|TOTAL 1  2~2",
        "history, number 2, last row~history|0.1 1.5|0.2 2.5|ended 7~2.5"
            + "~history|0.1 1|0.2 2|0.3 3|ended 7~3",
        // A last step that lacks the number must not be passed over for an earlier one.
        "fy, forces~forces (fx,fy)| 11  0.5  1.5~1.5"
            + "~forces (fx,fy)| 11  1  2|forces (fx,fy)| 11  3~none",
        "fy, no. 12, forces~forces (fx,fy)| 11  0.5  1.5| 12  2.5  3.5~3.5"
            + "~forces (fx,fy)| 11  1  2|moments| 12  3  4~none",
        "history, number 2, last row~history|0.1 1.5|0.2 2.5~2.5~history|0.1 1|NaN NaN~none"
      })
  void theRuleOfANumberReadsItInAnotherRun(
      String label, String output, double value, String other, String expected) {
    List<FoundNumber> found = found(output);
    assertThat(found)
        .filteredOn(number -> number.value() == value)
        .extracting(FoundNumber::label)
        .containsExactly(label == null ? "" : label);
    ResponseRule rule =
        saved(found.stream().filter(number -> number.value() == value).findFirst().orElseThrow());
    String next = other.replace("|", "\n");
    if (expected.equals("none")) {
      assertThatThrownBy(() -> rule.read(next)).isInstanceOf(BadInputException.class);
    } else {
      assertThat(rule.read(next)).isEqualTo(Numbers.parse(expected));
      assertThat(rule.read(next.replace("\n", "\r\n"))).isEqualTo(Numbers.parse(expected));
    }
  }

  @Test
  void resultsComeBeforeCountsAndTimings() {
    assertThat(found("Version 2.20|nodes: 225|Total solver time: 0.03|mass = 5.5|ended 12:30:05"))
        .extracting(FoundNumber::value)
        .containsExactly(5.5, 225.0, 2.2, 0.03);
  }

  @Test
  void aResultIsOfferedHoweverManyNumbersFollowIt() {
    assertThat(found("mass = 5.5|stresses|" + "1.5 2.5 3.5|".repeat(300)).get(0).describe())
        .isEqualTo("mass = 5.5");
  }

  @Test
  void theValuesOfEarlierIterationsAreNotOffered() {
    assertThat(found("Starting|CL = 0.25|CL = 0.5|step  e|1  0.125|2  0.75|y = 7.5|y = diverged"))
        .extracting(FoundNumber::value)
        .containsExactlyInAnyOrder(0.5, 0.75, 2.0);
  }

  @Test
  void eachRuleThatIsOfferedForAnAwkwardFileReadsItsNumber() throws IOException {
    for (String ending : List.of(".dat", ".txt", ".out", ".log")) {
      for (Path file : Processes.files(Path.of("test-data/faults"), ending)) {
        String output = TextFiles.read(file);
        assertThat(FoundNumber.in(output, "out.dat", List.of()))
            .as(file.toString())
            .isNotEmpty()
            .allSatisfy(
                number -> {
                  assertThat(number.label()).containsPattern("\\p{L}");
                  assertThat(saved(number)).isEqualTo(number.rule());
                  assertThat(saved(number).read(output)).isEqualTo(number.value());
                });
      }
    }
  }
}
