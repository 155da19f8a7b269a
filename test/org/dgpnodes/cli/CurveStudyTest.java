package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A study of a program that prints a curve. */
@DisabledOnOs(OS.WINDOWS)
class CurveStudyTest {
  @TempDir Path folder;

  @Test
  void aStudyKeepsItsCurvesThroughAResumptionAndANewQuestion() throws IOException {
    Path bounds = Files.writeString(folder.resolve("bounds.csv"), "name,lower,upper\nk,1,3\n");
    Path program =
        Files.writeString(
            folder.resolve("decay.awk"),
            "BEGIN { print \"t y\"; for (t = 0; t < 2.001; t += 0.25) print t, exp(-k * t) }");
    Path study = folder.resolve("study");
    Object[] start = {
      "learn",
      "--out",
      study,
      "--bounds",
      bounds,
      "--command",
      "awk -v k={k} -f " + program,
      "--read",
      "v,curve,y against t",
      "--runs",
      6,
      "--iterations",
      20,
      "--chains",
      2,
      "--minimise",
      "v"
    };
    Dgp.run(start).isRefusedWith("'v' is a curve");
    assertThat(study.resolve("runs")).doesNotExist();

    start[start.length - 1] = "abs(at(v, 1) - 0.2)";
    Dgp.run(start).succeeds();
    Dgp resumed = Dgp.run("learn", "--out", study, "--runs", 7).succeeds();
    assertThat(resumed.err()).doesNotContain("afresh", "was changed");
    assertThat(ModelFile.load(study.resolve("model.dgp")).first().runs().curves())
        .hasSize(7)
        .allMatch(curve -> curve.size() == 9);

    Table best = Dgp.run("optimum", study.resolve("model.dgp")).table();
    assertThat(best.numbers("k")[1]).isCloseTo(Math.log(5), within(0.05));
  }
}
