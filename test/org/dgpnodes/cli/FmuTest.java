package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.dgpnodes.core.Progress;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.testing.TestFmus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** FMUs on the command line. test-data/fmu has the model, whose 'code' spells what it was given. */
class FmuTest {
  @TempDir Path folder;

  private Path fmu(int version) throws Exception {
    return TestFmus.build(version, folder.resolve("my model.fmu"));
  }

  private Dgp learn(Path fmu, String bounds, Object... more) throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("bounds.csv"), "name,lower,upper,step,levels\n" + bounds + "\n");
    return Dgp.run(
        Stream.concat(
                Stream.of(
                    "learn", "--fmu", fmu, "--bounds", table, "--out", folder.resolve("my study")),
                Stream.of(more))
            .toArray());
  }

  /** One run. The FMU of FMI 3 has no default experiment. */
  private String attempt(int version, Object... more) throws Exception {
    return learn(
            fmu(version),
            "seat.weights[2],4,6,,",
            Stream.concat(
                    Stream.of("--try", "--stop-time", 2, "--time-step", 0.25), Stream.of(more))
                .toArray())
        .succeeds()
        .out();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theVariablesAreListedAndBoundsProposed(int version) throws Exception {
    Path fmu = fmu(version);
    assertThat(Dgp.run("fmu", fmu).succeeds().out())
        .contains(
            "\ndamping,parameter,real,N.s/m,2000,500,5000,,Constant of the damper\n",
            "\nseat.weights[2],parameter,real,,2,",
            "\nfault,parameter,enumeration,,none,,,none|error|",
            "\nheight,output,real,m,");
    assertThat(
            Dgp.run("fmu", fmu, "--vary", "damping,kerb,seat.weights[1],loaded").succeeds().out())
        .isEqualTo(
            """
            name,lower,upper,step,scale,levels
            damping,500,5000,,,
            kerb,0.05,0.15,,,
            seat.weights[1],0.5,1.5,,,
            loaded,,,,,false|true
            """);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void eachTypeArrivesAndTheModelMayEndTheRunItself(int version) throws Exception {
    assertThat(
            attempt(
                version,
                "--set",
                "wheels = 3",
                "--set",
                "loaded=true",
                "--set",
                "label = a b\u00e9",
                "--set",
                "load = 4",
                "--set",
                "fault = end",
                "--output",
                "given = code",
                "--output",
                "height against time"))
        .contains(
            "given = 7315415\n",
            "code = 7315415.0 at the time 1.0",
            "height = a curve of 6 points, from 0 at 0")
        .doesNotContain("failed");
  }

  @Test
  void anInputMaySetTheStep() throws Exception {
    assertThat(
            learn(
                    fmu(2),
                    "damping,500,5000,,\ntime-step,0.25,0.75,,",
                    "--try",
                    "--stop-time",
                    2,
                    "--output",
                    "height against time")
                .succeeds()
                .out())
        .contains("in steps of the input time-step", "height = a curve of 5 points");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "2~error~error in fmi2DoStep, at the time 1.0; its error output ends: loop 7 diverged at"
            + " 1.5",
        "3~error~error in fmi3DoStep, at the time 1.0; its error output ends: loop 7 diverged at"
            + " 1.5",
        "2~print~at the time 1.0; its output ends: The body hits the roof",
        "3~crash~the FMU crashed",
        "2~exit~the FMU crashed, or ended its process",
        "2~clamp~changed 'mass' from 280 to 250",
        "3~nan~height = NaN"
      })
  void aRunThatGoesWrongSaysHow(int version, String fault, String words) throws Exception {
    assertThat(attempt(version, "--set", "fault=" + fault, "--set", "mass=280"))
        .contains("The run failed", words)
        .doesNotContain("Value read: height");
  }

  @Test
  void aCommandMayFollowAndTheTimeLimitHolds() throws Exception {
    assertThat(attempt(2, "--then", "wc -l fmu-outputs.csv", "--read", "rows,regex,(\\d+) fmu"))
        .contains("rows = 10\n");
    assertThat(attempt(2, "--then", "true", "--set", "fault=hang", "--timeout", 0.5))
        .contains(
            "in stage 1 of 2 (the FMU), the program timed out",
            "Nothing is read from the commands");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "dampng,1,2,,~--seed~1~no parameter 'dampng'. The nearest is 'damping'",
        "mass,1,2,,;weights[1],1,2,,~--seed~1~no parameter 'weights[1]'. The nearest is"
            + " 'seat.weights[1]'",
        "mass,1,2,,;code,1,2,,~--seed~1~'code' cannot be set",
        "damping,0,900,,~--seed~1~must be at least 500",
        "wheels,1,4,,~--seed~1~give it a step of 1",
        "wheels,1,300,1,~--seed~1~range of an UInt8",
        "loaded,,,,yes|no~--seed~1~one of: false, true",
        "mass,1,2,,~--set~m = 3~'mass' is another name for it",
        "mass,1,2,,~--set~kerb~has no value",
        "mass,1,2,,~--output~Height~no output 'Height'. The nearest is 'height'",
        "speed,1,2,,~--output~speed~as in: result = speed",
        "mass,1,2,,~--minimise~max(height)~--output as: height against time",
        "mass,1,2,,~--stop-time~auto~Give that in --stop-time",
        "mass,1,2,,~--time-step~0.3~cannot shorten its last step",
        "mass,1,2,,~--time-step~1e-9~ten million steps",
        "mass,1,2,,~--command~solve~exactly one of"
      })
  void aSlipIsRefusedBeforeAnyRun(String bounds, String flag, String value, String words)
      throws Exception {
    learn(fmu(3), bounds.replace(';', '\n'), "--stop-time", 2, flag, value).isRefusedWith(words);
    assertThat(folder.resolve("my study/runs")).doesNotExist();
  }

  @Test
  void aSettingForAnFmuIsRefusedWithoutOne() {
    Dgp.run("learn", "--simulator", "piecewise", "--stop-time", 2, "--out", folder)
        .isRefusedWith("Without an FMU, --stop-time");
  }

  @Test
  void aStudyIsResumedWithAFurtherOutputButNotWithAnotherFmu() throws Exception {
    Path fmu = fmu(2);
    Path study = folder.resolve("my study");
    learn(
            fmu,
            "kerb,0.1,0.2,,",
            "--output",
            "discomfort",
            "--start",
            2,
            "--runs",
            2,
            "--parallel",
            2,
            "--layers",
            1,
            "--iterations",
            20,
            "--chains",
            1)
        .succeeds();
    Path moved = Files.move(fmu, folder.resolve("moved.fmu"));
    Dgp.run("learn", "--out", study).isRefusedWith("no FMU at");
    Dgp.run("learn", "--out", study, "--fmu", moved, "--output", "height", "--runs", 3).succeeds();
    Table runs = TableReader.read(study.resolve("runs.csv"), Progress.SILENT);
    // By the end, the body has settled on the kerb.
    assertThat(runs.numbers("height"))
        .hasSize(3)
        .containsExactly(runs.numbers("kerb"), within(0.001));
    assertThat(study.resolve("runs/0004")).doesNotExist();

    Dgp.run("learn", "--out", study, "--runs", 4, "--set", "mass = 2")
        .isRefusedWith("different", "mass = 2");
    TestFmus.zip(TestFmus.files(2, text -> text.replace("20000", "30000")), moved);
    Dgp.run("learn", "--out", study, "--runs", 4)
        .isRefusedWith("different", "the FMU Suspension with the contents");
  }
}
