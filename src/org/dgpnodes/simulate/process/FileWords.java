package org.dgpnodes.simulate.process;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Decides which file a word of the command means. The program runs in the run's folder, while the
 * user wrote the command with the base folder in mind.
 *
 * @param outputs the files that responses are read from
 */
record FileWords(Path base, List<Template> templates, List<String> outputs) {

  /** The command's words, with the ending of its program where Windows lets that be left out. */
  List<String> completed(List<String> words) {
    if (!base.getFileSystem().getSeparator().equals("\\")) {
      return words;
    }
    int program = words.size() > 2 && BatchFiles.startsWithCmd(words) ? 2 : 0;
    // What follows cmd /c may be one of cmd's own commands, so the PATH is left to it.
    WindowsPrograms programs =
        WindowsPrograms.of(
            name ->
                program == 2 && name.equals("PATH")
                    ? ""
                    : Objects.toString(System.getenv(name), ""));
    List<String> completed = new ArrayList<>(words);
    completed.set(
        program,
        programs.complete(
            words.get(program),
            file ->
                template(file).isPresent()
                    || path(file).map(base::resolve).filter(Files::isRegularFile).isPresent()));
    return completed;
  }

  /** The word as the program is to get it. */
  String resolve(String word, boolean program) {
    return template(word)
        .map(
            template ->
                program
                    ? "." + base.getFileSystem().getSeparator() + template.name()
                    : template.name())
        .or(() -> shared(word, program).map(Path::toString))
        .orElse(word);
  }

  /** The file in the base folder that the word names, unless each run has its own of that name. */
  Optional<Path> shared(String word, boolean program) {
    boolean own =
        template(word).isPresent() || outputs.stream().anyMatch(output -> same(word, output));
    return path(word)
        .filter(path -> !own && !path.isAbsolute())
        // A bare program name is looked up on the PATH, unless it is a program right here.
        .filter(
            path -> !program || path.getNameCount() > 1 || Files.isExecutable(base.resolve(path)))
        .map(path -> base.resolve(path).toAbsolutePath())
        .filter(Files::isRegularFile);
  }

  /** The file whose full path the word is, unless it is a template. */
  Optional<Path> absolute(String word) {
    return path(word)
        .filter(path -> path.isAbsolute() && template(word).isEmpty() && Files.isRegularFile(path));
  }

  /** A word that names a template, or the file that it was read from, means the filled-in copy. */
  private Optional<Template> template(String word) {
    return templates.stream()
        .filter(
            template ->
                same(word, template.name())
                    || same(word, template.source().toAbsolutePath().toString()))
        .findFirst();
  }

  private boolean same(String word, String file) {
    Optional<Path> first = path(word).map(path -> base.resolve(path).toAbsolutePath().normalize());
    return first.isPresent()
        && first.equals(path(file).map(path -> base.resolve(path).toAbsolutePath().normalize()));
  }

  private Optional<Path> path(String word) {
    try {
      return Optional.of(base.getFileSystem().getPath(word));
    } catch (InvalidPathException notAFileName) {
      return Optional.empty();
    }
  }
}
