package org.dgpnodes.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @Test
  void aFileIsWrittenThoughACancelInterruptsTheThread(@TempDir Path folder) {
    Thread.currentThread().interrupt();
    try {
      AtomicFiles.write(folder.resolve("result.json"), "{}");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(folder.resolve("result.json")).hasContent("{}");
  }

  @Test
  void aRenameThatIsBlockedForAMomentIsTriedAgainButOtherFaultsAreNot() throws IOException {
    Deque<IOException> faults = new ArrayDeque<>();
    AtomicFiles.Change rename =
        () -> {
          if (!faults.isEmpty()) {
            throw faults.pop();
          }
        };
    faults.addAll(
        List.of(
            new AccessDeniedException("runs.csv"),
            new FileSystemException("runs.csv", null, "It is being used by another process")));
    AtomicFiles.patiently(rename);
    assertThat(faults).isEmpty();
    faults.add(new NoSuchFileException("runs.csv"));
    assertThatThrownBy(() -> AtomicFiles.patiently(rename)).isInstanceOf(NoSuchFileException.class);
  }
}
