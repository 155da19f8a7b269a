package org.dgpnodes.simulate.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import com.google.common.jimfs.PathNormalization;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dgpnodes.core.FolderLock;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.simulate.read.Reading;
import org.dgpnodes.simulate.read.ResponseRule;
import org.junit.jupiter.api.Test;

/** What a file system in memory, with the paths of Windows, can show. */
class WindowsTest {
  private static final Configuration WINDOWS =
      Configuration.windows().toBuilder()
          .setNameCanonicalNormalization(PathNormalization.CASE_FOLD_ASCII)
          .setPathEqualityUsesCanonicalForm(true)
          .build();

  @Test
  void aBatchFileIsCalledByItsQuotedPathAndARunKeepsItsOwnFiles() throws IOException {
    try (FileSystem disk = Jimfs.newFileSystem(WINDOWS)) {
      Path base = Files.createDirectories(disk.getPath("C:\\R&D\\beam"));
      for (String file : List.of("run.bat", "out.txt", "deck.inp")) {
        Files.writeString(base.resolve(file), "{x}\r\n");
      }
      Program program =
          new Program(
              null,
              List.of("cmd /c run.bat .\\DECK.INP OUT.TXT {material}"),
              base,
              List.of("x", "material"),
              List.of(Template.read(base.resolve("deck.inp"))),
              "",
              new Reading(
                  List.of(new ResponseRule("y", ResponseRule.Method.LAST, "", "out.txt")),
                  List.of()),
              0);
      Point point =
          new Point(Map.of("x", new Value.Numeric(2), "material", new Value.Level("AISI 304")));
      assertThat(BatchFiles.command(program.stages(point).get(0).words()))
          .containsExactly(
              "cmd.exe",
              "/d",
              "/v:off",
              "/c",
              "call",
              "\"C:\\R&D\\beam\\run.bat\"",
              "deck.inp",
              "OUT.TXT",
              "AISI 304");
      FolderLock lock = FolderLock.acquire(base.resolve("runs"));
      try (lock) {
        assertThatThrownBy(() -> FolderLock.acquire(base.resolve("RUNS")))
            .hasMessageContaining("in use");
        RunFolder run = new RunFolder(base.resolve("runs\\0001"));
        run.prepare(program, point);
        run.setAside();
        assertThat(Files.readString(base.resolve("runs\\0001.attempt-1\\deck.inp")))
            .isEqualTo("2\r\n");
      }
    }
  }

  @Test
  void aPathThatCmdWouldInterpretIsRefused() {
    assertThatThrownBy(() -> BatchFiles.command(List.of("C:\\50%\\run.bat")))
        .hasMessageContaining("% or ^");
    assertThat(BatchFiles.command(List.of("C:\\50%\\run.exe"))).containsExactly("C:\\50%\\run.exe");
  }

  @Test
  void aProgramsEndingMayBeLeftOut() {
    WindowsPrograms programs =
        WindowsPrograms.of(
            Map.of("PATHEXT", ".COM;.EXE;.BAT;.VBS", "PATH", "\"C:\\My Tools\\\";C:\\SIMULIA")
                ::get);
    Set<String> files =
        Set.of(
            "run.bat",
            "run.vbs",
            "solver.exe",
            "solver.bat",
            "C:\\SIMULIA\\abaqus.bat",
            "C:\\My Tools\\ccx.exe");
    assertThat(
            Stream.of("run", "solver", "solver.bat", "abaqus", "ccx", "absent")
                .map(word -> programs.complete(word, files::contains)))
        .containsExactly(
            "run.bat",
            "solver.exe",
            "solver.bat",
            "C:\\SIMULIA\\abaqus.bat",
            "C:\\My Tools\\ccx.exe",
            "absent");
  }
}
