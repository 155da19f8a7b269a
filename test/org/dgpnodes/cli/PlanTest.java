package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dgpnodes.api.Bounds;
import org.dgpnodes.api.Options;
import org.dgpnodes.api.Round;
import org.dgpnodes.data.Observations;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Surrogate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A laboratory's months with one sheet, on the command line. */
class PlanTest {
  private static final String HEADER = "day,resin,filler,agent,strength,status,operator";

  /** Lines 2 to 9 of a sheet. */
  private static final List<String> MEASURED =
      List.of(
          "1,40,59,1,31.2,,Ann",
          "1,50,49.5,0.5,33.9,,Ann",
          "1,60,38.2,1.8,38.1,,Ann",
          "2,70,29.8,0.2,29.3,,Bo",
          "2,45,53.1,1.9,34,,Bo",
          "2,55,43.8,1.2,39.4,,Bo",
          "3,65,34.1,0.9,37.7,,Ann",
          "3,35,64.7,0.3,22.5,,Ann");

  @TempDir Path folder;

  private Path sheet;

  @BeforeEach
  void writeBounds() throws IOException {
    sheet = folder.resolve("sheet.csv");
    bounds(70);
  }

  @Test
  void aMissingOrEmptySheetStartsWithAWeighableDesignAndThenWaits() throws IOException {
    Dgp first = plan();
    byte[] written = Files.readAllBytes(sheet);
    assertThat(lines())
        .hasSize(9)
        .first()
        .isEqualTo("run,resin,filler,agent,strength,status,notes");
    assertThat(lines().get(8)).startsWith("8,");
    assertWeighable(first);
    assertThat(first.err()).doesNotContain("Warning", "unfit");

    Dgp second = plan("--report", folder.resolve("report.html"));
    assertThat(second.out()).isEqualTo(first.out());
    assertThat(sheet).hasBinaryContent(written);
    assertThat(folder.resolve("report.html")).content().contains("Experiments to make");

    Files.writeString(sheet, "");
    plan();
    assertThat(sheet).hasBinaryContent(written);
    Files.writeString(sheet, HEADER);
    assertThat(plan().out()).isEqualTo(first.out());
    assertThat(lines()).hasSize(9).first().isEqualTo(HEADER);
  }

  @Test
  void rowsThatWaitAreNoFailuresAndAreOnlyToppedUp() throws IOException {
    write(",58,40.5,1.5,,,Bo");
    String before = Files.readString(sheet);
    Dgp round = plan();
    assertThat(round.out()).hasLineCount(4).contains("\n58,40.5,1.5\n");
    assertWeighable(round);
    assertThat(model().runs().size()).isEqualTo(8);
    assertThat(model().runs().failed()).isEmpty();
    assertThat(model().schema().all()).containsExactly("resin", "filler", "agent", "strength");
    assertThat(round.err())
        .contains("no part in the model: day, operator.", "The best run has strength = 39.4")
        .containsPattern(
            "best on average .* at resin = \\d+(\\.\\d\\d?)?, filler = \\d+(\\.\\d\\d?)?, agent");
    String after = Files.readString(sheet);
    assertThat(after).startsWith(before).hasLineCount(12);
    plan();
    assertThat(sheet).hasContent(after);
  }

  @Test
  void wordsMarkFailuresAndExclusions() throws IOException {
    write(
        "4,31,68,1,failed,,Bo",
        "4,32,67,1,,FAILED (burnt),Bo",
        "4,52,47,1,3,exclude,Bo",
        "4,?,47,1,exclude,,Bo",
        "4,53,46,1,38,cracked,Bo",
        "4,54,45,1,n/a,,Bo");
    assertThat(plan().err())
        .contains(
            "Marked as failed: line 10, line 11.",
            "Excluded: line 12, line 13.",
            "the status in line 14 is neither",
            "a result in line 15 is no number");
    assertThat(model().runs().size()).isEqualTo(11);
    assertThat(model().runs().failed()).containsExactly(8, 9);
    write("4,53,46,1,<20,,Bo");
    run().isRefusedWith("line 10", "'<20' is not a number");
  }

  @Test
  void aProposalThatIsDeclinedDoesNotComeBack() throws IOException {
    write();
    List<String> proposed = plan().out().lines().skip(1).toList();
    write(proposed.stream().map(row -> "," + row + ",exclude,,").toArray(String[]::new));
    assertThat(plan().out().lines().skip(1)).hasSize(3).doesNotContainAnyElementsOf(proposed);
  }

  @Test
  void aSlightMissCanBeTheBestRunAndASlipIsNamed() throws IOException {
    write("4,58.3,40.3,2.02,41,,Bo", "4,57,51.5,1.5,39,,Bo", "4,55,43.8,1.2,39.9,,Ann");
    assertThat(plan().err())
        .contains(
            "the nearest recipe that keeps to it: line 10.",
            "line 11: the rule 'resin + filler + agent = 100' is broken by 10.",
            "The best run has strength = 41 at resin = 57.9");
    assertThat(model().runs().size()).isEqualTo(11);
  }

  @Test
  void aLaterResponseAndWiderBoundsKeepEveryRun() throws IOException {
    write();
    bounds(90);
    assertThat(plan("--response", "flow", "--batch", 0).err()).contains("no column 'flow'");
    assertThat(lines()).hasSize(9);
    List<String> rows =
        Stream.of(
                Stream.of(HEADER + ",flow"),
                MEASURED.stream(),
                Stream.of(75, 80, 85, 62, 48)
                    .map(resin -> "30,%d,%d,1,30,,Bo,%d".formatted(resin, 99 - resin, resin / 5)))
            .flatMap(part -> part)
            .toList();
    Files.write(sheet, rows);
    Dgp round = plan("--response", "flow", "--require", "flow >= 12");
    assertThat(round.err()).doesNotContain("outside").contains("for flow >= 12");
    assertThat(model().runs().of("flow").with(Observations.Status.NOT_RECORDED)).hasSize(8);
    assertThat(model().runs().of("strength").succeeded()).hasSize(13);
  }

  @Test
  void rowsAreAddedInTheSheetsOwnStyle() throws IOException {
    Charset western = Charset.forName("windows-1252");
    String own =
        ("Mörtel 2031\n" + HEADER + "\n" + String.join("\n", MEASURED))
            .replace(',', ';')
            .replace('.', ',')
            .replace("\n", "\r\n");
    Files.writeString(sheet, own, western);
    String proposed = plan().out().lines().skip(1).findFirst().orElseThrow();
    assertThat(Files.readString(sheet, western))
        .startsWith(own + "\r\n;" + proposed.replace(',', ';').replace('.', ',') + ";;;\r\n");
  }

  @Test
  void aSheetThatCannotTakeRowsIsLeftAlone() throws IOException {
    Files.write(
        sheet,
        Stream.concat(Stream.of(HEADER), MEASURED.stream())
            .map(line -> line.replace(',', '|'))
            .toList());
    byte[] before = Files.readAllBytes(sheet);
    Dgp round = plan();
    assertThat(round.err()).contains("Copy the last 3 rows");
    assertThat(round.out()).hasLineCount(4);
    assertThat(sheet).hasBinaryContent(before);
    run("--report", sheet).isRefusedWith("would overwrite");
  }

  @Test
  void theJavaApiPlansTheSameRows() throws IOException {
    plan();
    Path other = folder.resolve("other.csv");
    Round.plan(
        other,
        Bounds.NONE.number("resin", 30, 70).number("filler", 5, 70).number("agent", 0, 2),
        Options.DEFAULTS
            .responses("strength")
            .where("resin + filler + agent = 100")
            .start(8)
            .digits(3));
    assertThat(other).hasSameTextualContentAs(sheet);
  }

  private static void assertWeighable(Dgp round) {
    for (String row : round.out().lines().skip(1).toList()) {
      List<BigDecimal> parts = Arrays.stream(row.split(",")).map(BigDecimal::new).toList();
      assertThat(parts).allMatch(part -> part.scale() <= 2);
      assertThat(parts.stream().reduce(BigDecimal.ZERO, BigDecimal::add))
          .isEqualByComparingTo("100");
    }
  }

  private void bounds(int mostResin) throws IOException {
    Files.writeString(
        folder.resolve("bounds.csv"),
        String.format(
            Locale.ROOT, "name,lower,upper%nresin,30,%d%nfiller,5,70%nagent,0,2%n", mostResin));
  }

  private void write(String... more) throws IOException {
    Files.write(
        sheet, Stream.of(List.of(HEADER), MEASURED, List.of(more)).flatMap(List::stream).toList());
  }

  private List<String> lines() throws IOException {
    return Files.readAllLines(sheet);
  }

  private Surrogate model() {
    return ModelFile.load(folder.resolve("model.dgp"));
  }

  private Dgp plan(Object... more) {
    return run(more).succeeds();
  }

  private Dgp run(Object... more) {
    return Dgp.run(
        Stream.of(
                Stream.of("plan", sheet, "--bounds", folder.resolve("bounds.csv")),
                Stream.of("--response", "strength", "--maximise", "strength", "--start", 8),
                Stream.of("--where", "resin + filler + agent = 100"),
                Stream.of("--layers", 1, "--iterations", 60, "--chains", 1),
                Stream.of("--model", folder.resolve("model.dgp")),
                List.of(more).contains("--batch") ? Stream.empty() : Stream.of("--batch", 3),
                Stream.of(more))
            .flatMap(part -> part)
            .toArray());
  }
}
