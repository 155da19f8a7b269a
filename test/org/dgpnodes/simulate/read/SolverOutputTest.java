package org.dgpnodes.simulate.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Objects;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.simulate.read.ResponseRule.Method;
import org.dgpnodes.table.TextFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A value is read whole and from the right place, or the run fails and the message quotes the text.
 */
class SolverOutputTest {
  private static double read(Method method, String argument, String output) {
    return new ResponseRule("y", method, Objects.toString(argument, ""), "")
        .read(output.replace("\\n", "\n").replace("\\t", "\t"));
  }

  private static void check(Method method, String argument, String output, String expected) {
    if (Double.isNaN(Numbers.parse(expected))) {
      assertThatThrownBy(() -> read(method, argument, output))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(expected);
    } else {
      assertThat(read(method, argument, output)).isEqualTo(Numbers.parse(expected));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "numbers.txt~AFTER~tip~0.0015",
        "numbers.txt~AFTER~corner~4700",
        "numbers.txt~AFTER~cost~1234.5",
        "numbers.txt~AFTER~spaced~-3.5",
        "numbers.txt~AFTER~split~0.0025",
        "numbers.txt~AFTER~residual~-1.#IND00",
        "numbers.txt~AFTER~stars~stars = ***",
        "numbers.txt~AFTER~word~diverged",
        "numbers.txt~AFTER~step~undefined at step 12",
        "numbers.txt~AFTER~colour~1.25",
        "numbers.txt~AFTER~area~4.5",
        "numbers.txt~LAST~~0.0025",
        "longer-labels.txt~AFTER~internal energy~4210",
        "longer-labels.txt~AFTER~total energy~5870",
        "longer-labels.txt~AFTER~energy~is ambiguous",
        "next-line.dat~AFTER~TOTAL MASS OF MODEL~42.75",
        "monitor.out~COLUMN~outlet-temp~349.5",
        "thermo.log~COLUMN~PotEng~-409.31",
        "thermo.log~AFTER~PotEng~no number after"
      })
  void anOutputIsRead(String file, Method method, String argument, String expected) {
    check(method, argument, TextFiles.read(Path.of("test-data/faults", file)), expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "-2.+4~-20000",
        "1.5E+00-2.5E+00~1.5",
        "0.447 e 6~447000",
        "0.12E 02~12",
        "12mm~12",
        "3.5 m~3.5",
        "45%~45",
        "2.2Meg~2200000",
        "47u~4.7e-5",
        "1.5 +/- 0.1~1.5",
        "$12.50~12.5",
        "(3.5 1.0 0)~3.5",
        "array([3.5])~3.5",
        "\u20133.5~-3.5",
        "7.~7",
        "7.5, z = 8~7.5",
        "20.1dB~20.1",
        "3 eV~3",
        "3m~prefix or a unit",
        "300K~prefix or a unit",
        "4k7~only a part",
        "1.5e~only a part",
        "1.5E-~only a part",
        "3/4~only a part",
        "1.234(5)e-3~only a part",
        "1m2.3s~only a part",
        "1.0e+03 *~only a part",
        "12:30~only a part",
        "0x1F~only a part",
        "1.2.3~only a part",
        "1.5 x 10^-3~only a part",
        "2+3i~only a part",
        "2026-03-01~only a part",
        "< 1e-6~only a part",
        "1'234.5~only a part",
        "1.234,5~decimal comma",
        "1,234,567~thousands mark",
        "NaN~not a finite",
        "1.#QNAN0~not a finite",
        "n/a~n/a"
      })
  void aValueIsTakenWholeOrQuoted(String value, String expected) {
    check(Method.AFTER, "y", "y = 9.5\ny = " + value + "\n", expected);
    check(Method.AFTER, "y =", "y = 9.5\ny = " + value + "\n", expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "AFTER~y~y 7\\ny diverged~diverged",
        "AFTER~y~y = 7\\ny failed at step 12~failed at",
        "AFTER~y~y = 7\\ny =\\n12 warnings~no number",
        "AFTER~y~y = 7\\ny written to file 2~7",
        "AFTER~y~y = 1 234.5~only a part",
        "AFTER~y~y - 3.5~minus sign",
        "AFTER~mass~Dry mass = 1\\nWet mass = 2~'Dry mass' and 'Wet mass'",
        "AFTER~mass~Final mass is 2~2",
        "AFTER~mass~mass of part 2 = 7~7",
        "AFTER~error~error = 1\\nrms-error = 2\\nerror ratio = 3~1",
        "AFTER~y~{\"x\": 1, \"y\": 2.5}~2.5",
        "AFTER~mass~mass (1e3 kg): 4~4",
        "AFTER~gain~gain: v(n002)/v(in)=1.5 FROM 0 TO 1~1.5",
        "AFTER~y~<y>2.5</y>~2.5",
        "LAST~~y = 7\\ny = diverged~diverged",
        "LAST~~y = 7\\nended at 12:30:05~only a part",
        "LAST~~y = 4.5 m^2~4.5",
        "LAST~~12 345.6~345.6",
        "LAST~~v = 12.5 m s-1~12.5",
        "AFTER~s~s at t=0.5 s: 2\\ns at t=1 s: 250.5~250.5",
        "AFTER~y =~1 y = 0.9\\n2 restart y = 0.5~ambiguous",
        "REGEX~y = ([\\d.]+)~y = 1.5\\ny = -2.5~does not match the last",
        "REGEX~f = (?<si>\\S+ ?\\w+)~f = 4.7 kHz~4700",
        "REGEX~R=(?<si>\\S+)~R=3m~0.003",
        "REGEX~T = (.*)~T = 300 K~not a finite",
        "AFTER~Cd =~1: Cd = 0.9\\n2: Cd = 0.5\\nConverged with Cd = 0.41~0.41",
        "AFTER~e~e = 9\\nfinal e = 3~3",
        "AFTER~y~y = 0.5\\nERROR y = diverged~diverged",
        "AFTER~y =~x = 1 y = 0.9\\nx = nan y = nan~not a finite",
        "AFTER~y =~t = 0 y = 0.9\\nt = 1.5 s y = 0.5~0.5",
        "AFTER~y~y = 3\\ny = 2\\nSolver says y = 1~'y' and 'Solver says y'",
        "AFTER~y~y = 3\\nmin y = 1\\ny = 2\\nmin y = 1~2",
        "AFTER~Cl~Cl = 0.07\\nCl(r) = -0.1~0.07",
        "AFTER~f~f 1 = 12.5\\nf 2 = 40.1~'f 1' and 'f 2'",
        "AFTER~f~f[0] = 12.5~12.5",
        "AFTER~stress~stress at node 12 is 250.5~250.5",
        "AFTER~energy~energy for set A and time  0.1E+01\\n\\n  5.5E-03~0.0055",
        "AFTER~wall~wall time 3.5 s~3.5",
        "AFTER~Cycles~Cycles to failure 125000~125000",
        "AFTER~Result~*** Result *** 4.2~4.2",
        "AFTER~r~r,12,345.6~12",
        "LAST~~x,y\\n200,125.75~125.75",
        "LAST~~profit: -$12.50~-12.5",
        "REGEX~T=([\\d.]+)~T=300K~300",
        "REGEX~c=(\\S+)~c=1,234,567~1234567",
        "REGEX~y=([\\d.]+)~y=1.5e-3~only a part"
      })
  void aLabelLeadsToItsOwnLastValue(
      Method method, String argument, String output, String expected) {
    check(method, argument, output, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "Pot E~`# made up\\n"
            + "@ xaxis  label \"Time (ps)\"\\n"
            + "@ yaxis  label \"(kJ)\"\\n"
            + "@ s0 legend \"Bond\"\\n"
            + "@ s1 legend \"Pot E\"\\n"
            + "0 1 2\\n"
            + "1 3 4`~4",
        "RMSD~@ xaxis label \"Time\"\\n@ yaxis label \"RMSD (nm)\"\\n0 1\\n1 3~3",
        "CD~TITLE = \"x\"\\n"
            + "VARIABLES = \"it\", \"CL\"\\n"
            + "\"CD\"\\n"
            + "ZONE T=\"a\"\\n"
            + "I=2, F=POINT\\n"
            + "1, 2, 3\\n"
            + "2, 4, 5~5",
        "P~VARIABLES = X P\\nZONE I=2, F=BLOCK\\n1 2\\n3 4~written by point",
        "t1~Measurement: t1\\n"
            + "  step\\tv(out)\\tat\\n"
            + " 1\\t0.5\\t9\\n"
            + " 2\\t0.6\\t9\\n"
            + "Measurement: t2\\n"
            + "  step\\tv(out)\\tat\\n"
            + " 1\\t0.7\\t9~0.6",
        "v(out)~Measurement: t1\\n"
            + " step\\tv(out)\\n"
            + " 1\\t0.5\\n"
            + "Measurement: t2\\n"
            + " step\\tv(out)\\n"
            + " 1\\t0.7~several tables: t1 and t2",
        "displacement: T1~  D I S P L A C E M E N T   V E C T O R\\n"
            + " POINT ID.  TYPE   T1\\n"
            + " 1  G  2.5E-03\\n"
            + "  L O A D   V E C T O R\\n"
            + " POINT ID.  TYPE   T1\\n"
            + " 1  G  7.0~0.0025",
        "MASS~` MODE   CYCLES   GENERALIZED\\n"
            + "  NO.               MASS\\n"
            + "   1    4.5E+02   8.8E-03`~0.0088",
        "e~s e\\n"
            + "0 1\\n"
            + "WARNING: slow 2\\n"
            + "1 2\\n"
            + "reversed flow in 12 faces\\n"
            + "2 3\\n"
            + "Loop time of 1 on 1~3",
        "e~s e\\n0 1\\n1 2\\ns p\\n2 3~2",
        "e~s e\\n0 1\\n1 2\\nrank load\\n0 9~2",
        "e~s e\\n0 1\\n1 2\\nSaving data\\n2 0~0",
        "e~s e\\n0 1\\n1 2\\nrank load\\n2 3~in doubt",
        "e~s e p\\n1 1 1\\n2 2 2\\nRestarting from disk\\n1 3 3~in doubt",
        "e~s,e,p\\n1,1,1\\n2,NA,NA~not a finite",
        "e~s,e\\n1,1\\nfinal,3.5~3.5",
        "e~s e\\n1 1.5\\n2r 3.5~3.5",
        "e~s e\\n99 1.5\\n** 3.5~3.5",
        "e~s e\\n1 1.5\\nERROR: Lost atoms~breaks off",
        "e~iter  e   time/iter\\n1  0.5  0:00:10  9~0.5",
        "e~s e p\\n1 1.5 2.5\\n2 1.25*******~fewer values",
        "e~n m ok e\\nA steel yes 1.5~1.5",
        "e~s e p\\n0 1 1\\n1 diverged diverged~diverged",
        "e~s e\\n0 1\\nrestart\\ns e~no rows",
        "e~s,e\\n0,1\\n1,~not a finite",
        "e~s;e\\ns;J\\n0;1,5\\n1;2,125~2.125",
        "e~s e e\\n0 1 2~2 columns named",
        "q~s e\\n0 1~no table with the column 'q'",
        "fy~# Time (fx fy fz)\\n1 (3.5 0.6 0)~0.6",
        "sag~load (kN) sag [mm]\\n1 2~2",
        "CL~ alpha CL\\n ----- ----\\n 1 0.3~0.3",
        "e~name,e\\nthe first case,1\\nthe second case,2~2"
      })
  void aColumnIsFoundAmongOtherText(String column, String output, String expected) {
    check(Method.COLUMN, column, output, expected);
  }

  @Test
  void aRegularExpressionThatCannotFinishIsRefused() {
    String output = "start\n" + "some words here 1\n".repeat(3000);
    assertThatThrownBy(() -> read(Method.REGEX, "start(?:.|\\v)*y", output))
        .isInstanceOf(UnusableRuleException.class)
        .hasMessageContaining("repeats a group too often");
    assertThatThrownBy(() -> read(Method.REGEX, "(?:.*\\s){20}y", output))
        .isInstanceOf(UnusableRuleException.class)
        .hasMessageContaining("would not end");
  }
}
