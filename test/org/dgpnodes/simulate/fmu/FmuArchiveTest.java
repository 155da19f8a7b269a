package org.dgpnodes.simulate.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.testing.TestFmus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** FMUs that are refused before any of their code runs. */
class FmuArchiveTest {
  @TempDir Path folder;

  private Path zip(Map<String, byte[]> files) throws Exception {
    return TestFmus.zip(files, folder.resolve("model.fmu"));
  }

  private void isRefused(Path file, String... words) {
    assertThatThrownBy(() -> Fmu.open(file).unpack(folder.resolve("unpacked")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(file.toString())
        .hasMessageContainingAll(words);
    assertThat(folder.toFile().list()).containsExactly("model.fmu");
  }

  /** An FMU whose list of contents gives its resource another size. */
  private Path claiming(int size) throws Exception {
    Path file = TestFmus.build(2, folder.resolve("model.fmu"));
    byte[] bytes = Files.readAllBytes(file);
    int name = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("resources/digit.txt");
    // In the central directory, the size stands 22 bytes before the name.
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(name - 22, size);
    return Files.write(file, bytes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "<CoSimulation~<ModelExchange~for model exchange",
        "fmiVersion=\"2.0\"~fmiVersion=\"1.0\"~is of FMI 1.0",
        "</ModelVariables>~~description cannot be read",
        "valueReference=\"3\"~valueReference=\"x\"~valueReference of 'kerb'",
        "\"suspension\"~\"../../other\"~no library of its model",
        "<fmiModelDescription~<!DOCTYPE a [<!ENTITY e SYSTEM"
            + " \"digit.txt\">]><fmiModelDescription~DOCTYPE"
      })
  void aDescriptionThatCannotBeUsedIsRefused(String before, String after, String words)
      throws Exception {
    isRefused(
        zip(TestFmus.files(2, text -> text.replace(before, after == null ? "" : after))), words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"../out", "resources/../../out", "/out", "..\\out", "C:out", "a/.. /out"})
  void aPathThatLeavesTheFolderIsRefused(String path) throws Exception {
    Map<String, byte[]> files = TestFmus.files(2, text -> text);
    files.put(path, new byte[1]);
    isRefused(zip(files), "out of its folder");
  }

  @Test
  void anFmuForAnotherPlatformNamesBoth() throws Exception {
    Map<String, byte[]> files = TestFmus.files(2, text -> text);
    files.put("binaries/win64/suspension.dll", files.remove("binaries/linux64/suspension.so"));
    isRefused(zip(files), "-linux", "binaries are for win64");
  }

  @Test
  void aHugeArchiveIsRefusedAndSoIsOneThatHoldsMoreThanItSays() throws Exception {
    isRefused(claiming(1 << 30), "would unpack to 1024 MB");
    isRefused(claiming(0), "resources/digit.txt is not as it was packed");
  }

  @Test
  void aFileThatIsCutShortOrHasNoDescriptionIsRefused() throws Exception {
    Path file = TestFmus.build(3, folder.resolve("model.fmu"));
    isRefused(Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 2000)), "not a whole zip");
    isRefused(zip(Map.of("model/" + TestFmus.DESCRIPTION, new byte[1])), "no modelDescription.xml");
  }
}
