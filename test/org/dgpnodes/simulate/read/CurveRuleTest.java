package org.dgpnodes.simulate.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading a whole curve from a solver's table. */
class CurveRuleTest {
  private static String read(String columns, String output) {
    return new ResponseRule("v", ResponseRule.Method.CURVE, columns, "")
        .find(output.replace('/', '\n'))
        .curve()
        .text();
  }

  @Test
  void pagesAreJoinedAndALaterTableReplacesAnEarlierOne() {
    String header = "Index   time   v(out)/------------------/";
    String pages = header + "0  0  1/1  0.5  2//" + header + "2  1  4/Total time = 3/";
    assertThat(read("v(out) against time", pages)).isEqualTo("(0 1) (0.5 2) (1 4)");
    assertThat(read("v(out) against time", pages + header + "0  0  7/1  2  8/"))
        .isEqualTo("(0 7) (2 8)");
  }

  @Test
  void columnsHaveNamesWithUnitsOrAreCounted() {
    assertThat(read("Force against Travel", "Travel (mm);Force (N)/2,5;10/1,5;20/"))
        .isEqualTo("(1.5 20) (2.5 10)");
    assertThat(read("3 against 1", "a title/0 9 1e-3/1 9 2e-3/")).isEqualTo("(0 0.001) (1 0.002)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t y/0 1/1 nan/2 3/ | no finite number",
        "t y/0 1/2 2/1 3/ | turns back",
        "x y/0 1/1 2/ | no column 't'",
        "t y/0 1/ | fewer than two rows",
        "t x y/0 1 1/1 1 2/2 1 | fewer values"
      })
  void whatIsNoCurveFailsTheRun(String output, String cause) {
    assertThatThrownBy(() -> read("y against t", output)).hasMessageContaining(cause);
  }
}
