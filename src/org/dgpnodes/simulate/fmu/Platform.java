package org.dgpnodes.simulate.fmu;

import java.util.List;
import java.util.Locale;

/**
 * A kind of machine, in the words of FMI 3.
 *
 * @param processor such as x86_64
 * @param system linux, windows or darwin
 */
record Platform(String processor, String system) {

  static Platform here() {
    String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    return new Platform(
        System.getProperty("os.arch").replace("amd64", "x86_64"),
        name.startsWith("windows") ? "windows" : name.startsWith("mac") ? "darwin" : name);
  }

  /** Where an FMU may keep its library for this platform. The second place is that of FMI 2. */
  List<String> libraries(String identifier) {
    String ending =
        switch (system) {
          case "windows" -> ".dll";
          case "darwin" -> ".dylib";
          default -> ".so";
        };
    return List.of(text(), system.replace("windows", "win") + "64").stream()
        .map(folder -> "binaries/" + folder + "/" + identifier + ending)
        .toList();
  }

  String text() {
    return processor + "-" + system;
  }
}
