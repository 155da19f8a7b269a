package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dgpnodes.core.Gathering;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which columns Fit takes for inputs and responses, with a simulator's marks and without. */
class ColumnRolesTest {
  private static final Settings QUICK =
      Settings.DEFAULTS.with(Fit.LAYERS, 1).with(Fit.ITERATIONS, 20).with(Fit.CHAINS, 1);
  private static final InputSpace BOUNDS = BoundsTable.parse("a,0,1\nb,0,1");
  private static final List<String> MARKED = List.of("stress", "mass");

  private final Gathering told = new Gathering(new Work(1, Progress.SILENT));

  @Test
  void everyMarkedResultIsModelledAndNoneIsAnInput() {
    Table runs = table("a", "b", "stress", "mass");
    for (InputSpace bounds : new InputSpace[] {null, BOUNDS}) {
      Surrogate model = Fit.run(runs, MARKED, bounds, QUICK, told.work());
      assertThat(model.space().names()).containsExactly("a", "b");
      assertThat(model.responses()).isEqualTo(MARKED);
    }
    assertThat(told.warnings()).isEmpty();
  }

  @Test
  void anOlderNodeKeepsItsOneResponseButTakesNoResultForAnInput() {
    Settings old = QUICK.with(Fit.ALL_RESULTS, Fit.ALL_RESULTS.legacyText());
    Table runs = table("a", "b", "stress", "mass");
    assertThat(Fit.run(runs, MARKED, null, old, told.work()).schema().all())
        .containsExactly("a", "b", "mass");
    assertThat(told.warnings()).anyMatch(text -> text.contains("'stress' (a further result"));
    assertThat(Fit.run(runs, MARKED, BOUNDS, old, told.work()).responses())
        .containsExactly("stress");
  }

  @Test
  void aColumnThatIsComputedFromResultsIsNoInput() {
    Table runs = table("a", "b", "stress", "mass", "ratio");
    assertThat(Fit.run(runs, MARKED, null, QUICK, told.work()).space().names()).hasSize(2);
    assertThat(told.warnings()).anyMatch(text -> text.contains("'ratio' (added after"));
  }

  @Test
  void withoutMarksEachGuessIsNamed() {
    Table runs = table("a", "b", "stress", "mass");
    Fit.run(runs, null, QUICK, told.work());
    Fit.run(runs, BOUNDS, QUICK, told.work());
    assertThat(String.join("\n", told.warnings()))
        .contains(
            "a, b and stress are taken for them, and mass for the response",
            "Only 'stress' is modelled, although mass could be");
  }

  @ParameterizedTest
  @ValueSource(strings = {"day", "Week", "batch no", "operator", "sample", "Versuch"})
  void bookkeepingIsNeverTheResponse(String note) {
    assertThat(Fit.run(table("a", "b", "y", note), null, QUICK, told.work()).schema().all())
        .containsExactly("a", "b", "y");
    assertThat(told.warnings()).anyMatch(text -> text.contains("'" + note + "'"));
    assertThat(Fit.run(table(note, "a", "b", "y"), BOUNDS, QUICK, told.work()).responses())
        .containsExactly("y");
    assertThatThrownBy(() -> Fit.run(table(note, "a", "b"), BOUNDS, QUICK, told.work()))
        .hasMessageContaining("could be the response");
    Settings named = QUICK.with(Fit.RESPONSE, note);
    assertThat(Fit.run(table(note, "a", "b"), BOUNDS, named, told.work()).responses())
        .containsExactly(note);
  }

  @Test
  void aRoundedMixtureWithASlipKeepsItsSum() {
    Random random = new Random(3);
    double[][] columns = new double[4][14];
    for (int run = 0; run < 14; run++) {
      double[] shares = random.doubles(3, 0.1, 1).toArray();
      for (int j = 0; j < 3; j++) {
        columns[j][run] = Math.rint(100 * shares[j] / (shares[0] + shares[1] + shares[2])) / 100;
      }
      columns[3][run] = columns[0][run] + 2 * columns[1][run];
    }
    columns[1][4] += 0.2;
    columns[3][4] = 1.6;
    Surrogate model =
        Fit.run(
            Table.ofNumbers(List.of("a", "b", "c", "y"), columns),
            null,
            QUICK.with(Fit.BAD_RUNS, "keep"),
            told.work());
    assertThat(model.space().ruleTexts()).containsExactly("a + b + c = 1");
    assertThat(String.join("\n", told.warnings()))
        .contains("Every run but row 5 has a + b + c = 1, up to rounding", "is broken in row 5.");
    Settings best = QUICK.with(QuestionOptions.MAXIMISE, "y").with(BestDesign.DIGITS, 2);
    BestDesign.Result result = BestDesign.run(model, best, told.work());
    assertThat(result.text()).anyMatch(text -> text.contains("did better, with y = 1.6"));
    assertThat(Double.toString(result.table().numbers("b")[1])).matches("0\\.\\d\\d?");
  }

  /** Random columns, of which the one named Versuch counts the rows. */
  private static Table table(String... names) {
    Random random = new Random(1);
    return Table.ofNumbers(
        List.of(names),
        List.of(names).stream()
            .map(
                name ->
                    name.equals("Versuch")
                        ? IntStream.rangeClosed(1, 12).asDoubleStream().toArray()
                        : random.doubles(12).toArray())
            .toArray(double[][]::new));
  }
}
