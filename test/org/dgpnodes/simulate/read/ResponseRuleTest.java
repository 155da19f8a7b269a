package org.dgpnodes.simulate.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.process.Program;
import org.dgpnodes.simulate.process.Template;
import org.dgpnodes.steps.External;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponseRuleTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "LAST~~iteration 1 0.5\\nresult 1.0D-03\\n~0.001",
        "LAST~~1.5-2.5~-2.5",
        "AFTER~y~y = -1,5E-02~-0.015",
        "LAST~~y = 4 (mesh_v2)\\n*******~4",
        "AFTER~CL =~CL = 1\\n CL =  -0.25 CD = 9~-0.25",
        "AFTER~CL~CL 2\\nCLmax 9~2",
        "AFTER~v(out)~v(out) = 2.5e+00~2.5",
        "AFTER~Lift~lift:\\n 7~7",
        "REGEX~T=(\\S+) K~T=300 K\\nT=310,5 K~310.5",
        "COLUMN~cd~cl,cd\\n1,2\\n3,4~4"
      })
  void theValueIsRead(ResponseRule.Method method, String argument, String output, double expected) {
    assertThat(
            new ResponseRule("y", method, Objects.toString(argument, ""), "")
                .read(output.replace("\\n", "\n")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "LAST~step 12: NaN~not a finite",
        "LAST~step 12: y = ********~not a finite",
        "LAST~done~no number",
        "COLUMN~x y z\\n1 2 3\\n4.0-5.0 6~fewer values than names",
        "LAST~1,5~decimal comma",
        "LAST~y = 1,234~decimal comma",
        "LAST~x = 0.5 n = 1,5~decimal comma",
        "AFTER~y = 1\\ny = -nan~not a finite",
        "AFTER~y failed\\n3 errors~no number after"
      })
  void anotherNumberIsNeverTakenForAMissingOne(
      ResponseRule.Method method, String output, String message) {
    assertThatThrownBy(
            () -> new ResponseRule("y", method, "y", "").read(output.replace("\\n", "\n")))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "y,regex,T=(\\d{1,3})~T=(\\d{1,3})~",
        "y,regex,T=(\\S+), K~T=(\\S+), K~",
        "y,regex,(\\d+),\\d+,out.txt~(\\d+),\\d+~out.txt",
        "y, regex, a(\\S+), out~a(\\S+)~out",
        "y,regex,\"(\\d+),end\"~(\\d+),end~",
        "y,after,v(a,b) =,~v(a,b) =~"
      })
  void aCommaInAnArgumentDoesNotSplitIt(String text, String argument, @Nullable String file) {
    ResponseRule rule = Settings.DEFAULTS.with(External.READ, text).get(External.READ).get(0);
    assertThat(List.of(rule.argument(), rule.file()))
        .containsExactly(argument, Objects.toString(file, ""));
  }

  @Test
  void aMisspeltPlaceholderInATemplateIsRefusedAndAnUnusedInputIsNamed() {
    for (String slip : List.of("{laod}", "{Load}", "{ load }", "{loads}", "{force:%.2f}")) {
      assertThatThrownBy(() -> withTemplate("{span} " + slip).review()).hasMessageContaining(slip);
    }
    assertThat(withTemplate("{span} {load} {rval} {2*rval} ${lead}").review()).isEmpty();
    assertThat(withTemplate("{span} {load} {lod}").review())
        .singleElement()
        .asString()
        .contains("Did you mean {load}?");
    assertThat(withTemplate("{span}").review())
        .singleElement()
        .asString()
        .contains("uses the input 'load'");
  }

  private static Program withTemplate(String text) {
    return new Program(
        null,
        List.of("solver"),
        Path.of(""),
        List.of("load", "span"),
        List.of(
            new Template("deck", text, StandardCharsets.UTF_8, Path.of("deck.template"), false)),
        "",
        new Reading(List.of(), List.of()),
        0);
  }

  @Test
  void aCommandIsSplitBeforeItsValuesGoIn() {
    List<String> inputs = List.of("load", "it's; $(id)");
    Program program =
        new Program(
            null,
            List.of(
                "\"C:\\Program Files\\sim.exe\" --n={load:%d} {it's; $(id):%.2e} '' '${HOME}"
                    + " {load}'"),
            Path.of(""),
            inputs,
            List.of(),
            "",
            new Reading(List.of(), List.of()),
            0);
    assertThat(
            program
                .stages(
                    Point.rows(
                            Table.ofNumbers(program.inputs(), new double[][] {{3}, {0.5}}),
                            program.inputs())
                        .get(0))
                .get(0)
                .words())
        .containsExactly("C:\\Program Files\\sim.exe", "--n=3", "5.00e-01", "", "${HOME} 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "sim {laod}~placeholder {laod}",
        "sim {load:%s}~not a number format",
        "sim \"{load}~never closed",
        "sim{load}~cannot be part of its name"
      })
  void aMistakenCommandIsRefusedBeforeItRuns(String command, String message) {
    assertThatThrownBy(
            () ->
                new Program(
                    null,
                    List.of(command),
                    Path.of(""),
                    List.of("load"),
                    List.of(),
                    "",
                    new Reading(List.of(), List.of()),
                    0))
        .hasMessageContaining(message);
  }
}
