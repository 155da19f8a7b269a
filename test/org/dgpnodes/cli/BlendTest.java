package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.dgpnodes.table.Table;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two shares that each have a distribution, and add up to 1. The response is the first share. */
class BlendTest {
  private static final String A = "a,0,1,normal,0.5,0.01\n";
  private static final String B = "b,0,1,normal,0.5,0.02\n";

  /** Given the rule, the precisions of the two shares add. */
  private static final double PRECISION = 1e4 + 2500;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {A + B, B + A})
  void theAnswersFollowFromBothDistributionsInEitherOrder(String rows) throws IOException {
    Path model = folder.resolve("blend.dgp");
    String runs =
        IntStream.rangeClosed(0, 10)
            .mapToObj(i -> i / 10.0 + "," + (10 - i) / 10.0 + "," + i / 10.0)
            .collect(Collectors.joining("\n", "a,b,y\n", "\n"));
    Dgp.run(
            "fit",
            file("runs.csv", runs),
            "--bounds",
            bounds(rows),
            "--where=a + b = 1",
            "--layers=1",
            "--model",
            model)
        .succeeds();

    Table risk = Dgp.run("risk", model, "--require=y <= 0.54", "--draws=8").table();
    assertThat(risk.numbers("value")[0])
        .isCloseTo(
            new NormalDistribution().cumulativeProbability(-0.04 * Math.sqrt(PRECISION)),
            withinPercentage(10));

    Path measured = file("measured.csv", "response,value,sd\ny,0.52,0.01\n");
    Table calibrated = Dgp.run("calibrate", model, measured, "--draws=8").table();
    double a = 0.5 + 0.02 * 1e4 / (1e4 + PRECISION);
    assertThat(calibrated.numbers("mean")[rows.startsWith("a") ? 0 : 1]).isCloseTo(a, within(6e-4));

    Path apart = bounds(rows.replace("0.5,", "0.3,"));
    Dgp.run("risk", model, "--require=y <= 0.54", "--bounds", apart).isRefusedWith("'a', 'b'");
    Dgp.run("calibrate", model, measured, "--bounds", apart).isRefusedWith("'a', 'b'");
  }

  private Path bounds(String rows) throws IOException {
    return file("bounds.csv", "name,lower,upper,distribution,mean,sd\n" + rows);
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
