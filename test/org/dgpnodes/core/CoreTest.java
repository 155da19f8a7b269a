package org.dgpnodes.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoreTest {

  @Test
  void aWriteThatFailsHalfwayLeavesTheOldFileAndNoLitter(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("model"), "old");
    assertThatThrownBy(
            () ->
                AtomicFiles.write(
                    file,
                    out -> {
                      out.write(new byte[200_000]);
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContaining("No space left");
    assertThatThrownBy(
            () ->
                AtomicFiles.write(
                    file,
                    out -> {
                      throw new CancelledException();
                    }))
        .isInstanceOf(CancelledException.class);
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("model");
  }

  @Test
  void aFolderServesOneStudyAtATime(@TempDir Path folder) {
    FolderLock first = FolderLock.acquire(folder);
    assertThatThrownBy(() -> FolderLock.acquire(folder))
        .hasMessageContaining("in use by another study");
    first.close();
    FolderLock.acquire(folder).close();
  }

  @Test
  void resultsArriveInOrderAndAFailureStopsAllThreads() {
    Work work = Work.silent().withThreads(5);
    assertThat(work.map(200, i -> i)).isSorted().hasSize(200);
    assertThatThrownBy(() -> work.map(200, i -> 1 / (i - 50)))
        .isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> work.inOrder(200, i -> 1 / (i - 50), (result, i) -> {}))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void noThreadRunsFarAheadOfTheResultsThatHaveBeenHandedOver() {
    List<Integer> results = new CopyOnWriteArrayList<>();
    Work.silent()
        .withThreads(5)
        .inOrder(
            500,
            i -> {
              assertThat(i - results.size()).isLessThan(10);
              return i;
            },
            (result, i) -> results.add(result));
    assertThat(results).isSorted().hasSize(500);
  }

  @Property(tries = 500, seed = "3")
  void everyNumberIsReadBackAsItWasWritten(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    assertThat(Numbers.parse(Numbers.exact(value))).isCloseTo(value, within(0.0));
  }

  @ParameterizedTest
  @CsvSource({
    "1.0D-03,0.001",
    "-2.5d+2,-250",
    "1.5-100,1.5e-100",
    ".5,0.5",
    "5.,5",
    "\u22123,-3",
    "0x10,NaN",
    "1f,NaN",
    "1e,NaN",
    "2024-100,NaN"
  })
  void numbersAreReadAsSolversPrintThem(String text, double value) {
    assertThat(Numbers.parse(text)).isCloseTo(value, within(0.0));
  }
}
