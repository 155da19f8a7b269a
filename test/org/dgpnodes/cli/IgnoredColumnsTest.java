package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dgpnodes.api.Bounds;
import org.dgpnodes.api.DataTable;
import org.dgpnodes.api.Options;
import org.dgpnodes.api.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A column that is ignored, or a level that is in doubt, is named, whichever way the table comes
 * in.
 */
class IgnoredColumnsTest {
  private static final Path FAULTS = Path.of("test-data/faults");
  private static final Path BOUNDS = FAULTS.resolve("strength-other-names.csv");
  private static final String[] NAMED = {"'dist'", "'distribution'", "'mu'", "'sigma'"};

  @TempDir Path folder;

  @Test
  void theCommandsNameUnknownColumnsOfBounds() {
    assertThat(Dgp.run("design", BOUNDS).succeeds().err()).contains(NAMED);
    Dgp risk =
        Dgp.run("risk", model("strength.csv"), "--bounds", BOUNDS, "--require", "margin >= 100");
    assertThat(risk.succeeds().err()).contains(NAMED);
  }

  @Test
  void calibrationUsesOrNamesEachColumnOfTheMeasurements() throws IOException {
    Path model = model("compliance.csv");
    Path loads = FAULTS.resolve("compliance-two-loads.csv");
    assertThat(Dgp.run("calibrate", model, loads, "--samples", 100).succeeds().err())
        .contains("The measurements pin down")
        .doesNotContain("Warning");
    Path sigma = Files.writeString(folder.resolve("m.csv"), "response,value,sigma\nsag,3.4,0.1\n");
    Dgp.run("calibrate", model, sigma).isRefusedWith("'sigma' is not known", "name is 'sd'");
  }

  @Test
  void theApiKeepsTheWarningsWithTheBounds() {
    Bounds bounds = Bounds.of(DataTable.read(BOUNDS).value()).where("stress < strength");
    assertThat(String.join("\n", bounds.design(Options.DEFAULTS).warnings())).contains(NAMED);
    DataTable runs = DataTable.read(FAULTS.resolve("strength.csv")).value();
    List<String> warnings =
        Study.ofTable(runs, bounds).simulate(runs, folder, Options.DEFAULTS).warnings();
    assertThat(String.join("\n", warnings)).contains(NAMED);
  }

  @Test
  void levelsThatLookAlikeAreOneOrAreNamed() throws IOException {
    String runs =
        Files.readString(FAULTS.resolve("two-unicode-forms.csv")).replaceFirst("brut", "brut.");
    assertThat(fit(Files.writeString(folder.resolve("runs.csv"), runs)).err())
        .contains("(a category: brut, brut., coul\u00e9)", "two levels 'brut' and 'brut.'");
  }

  private Path model(String runs) {
    fit(FAULTS.resolve(runs));
    return folder.resolve("model.dgp");
  }

  private Dgp fit(Path runs) {
    Path model = folder.resolve("model.dgp");
    return Dgp.run("fit", runs, "--model", model, "--layers", 1, "--iterations", 4, "--chains", 1)
        .succeeds();
  }
}
