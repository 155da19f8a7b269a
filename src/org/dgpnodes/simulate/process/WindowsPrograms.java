package org.dgpnodes.simulate.process;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Finds a program whose ending is left out, as cmd does: abaqus is abaqus.bat. Java itself tries
 * only .exe, and only on the PATH.
 */
record WindowsPrograms(List<String> endings, List<String> folders) {
  /** Of the endings in PATHEXT, only these can be started without an interpreter. */
  private static final List<String> STARTABLE = List.of(".com", ".exe", ".bat", ".cmd");

  static WindowsPrograms of(UnaryOperator<String> environment) {
    List<String> listed =
        parts(environment.apply("PATHEXT"))
            .map(ending -> ending.toLowerCase(Locale.ROOT))
            .filter(STARTABLE::contains)
            .toList();
    return new WindowsPrograms(
        listed.isEmpty() ? STARTABLE : listed, parts(environment.apply("PATH")).toList());
  }

  private static Stream<String> parts(String list) {
    return Stream.of(list.replace("\"", "").split(";", -1))
        .map(String::strip)
        .filter(part -> !part.isEmpty());
  }

  /** The word with its ending. One on the PATH gets its full path too. */
  String complete(String word, Predicate<String> exists) {
    if (STARTABLE.stream().anyMatch(word.toLowerCase(Locale.ROOT)::endsWith)) {
      return word;
    }
    Stream<String> places =
        word.matches(".*[\\\\/:].*")
            ? Stream.of(word)
            : Stream.concat(
                Stream.of(word),
                folders.stream()
                    .map(folder -> folder.replaceFirst("[\\\\/]*+$", "") + "\\" + word));
    return places
        .flatMap(place -> endings.stream().map(ending -> place + ending))
        .filter(exists)
        .findFirst()
        .orElse(word);
  }
}
