package org.dgpnodes.simulate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.table.TextFiles;

/**
 * One run's folder. Its state is in which files exist: {@code point.json} once it is planned,
 * {@code exit.txt} once the program has ended, and {@code result.json} once its output has been
 * read.
 */
record RunFolder(Path path) {
  static final String STDOUT = Supervisor.STDOUT;
  static final String STDERR = Supervisor.STDERR;
  private static final String POINT = "point.json";
  private static final String RESULT = "result.json";
  private static final String COMMAND = "command.txt";
  static final Set<String> RESERVED =
      Set.of(POINT, RESULT, COMMAND, STDOUT, STDERR, Supervisor.EXIT, Supervisor.LAUNCH);

  /** Only the end of a longer output is searched. */
  private static final int TAIL_BYTES = 16 << 20;

  /** What identifies a run: its point, and its place among requests for that point. */
  record Key(Point point, int runsSoFar, int repeat) {}

  void plan(Key key) {
    ObjectNode saved = Json.object();
    saved.set("point", key.point().toJson());
    Json.write(
        path.resolve(POINT), saved.put("runsSoFar", key.runsSoFar()).put("repeat", key.repeat()));
  }

  /** Leaves the folder for its logs alone, and stops any program that is still running in it. */
  void abandon() {
    cancel();
    AtomicFiles.delete(path.resolve(POINT));
  }

  Optional<Key> key() {
    if (!Files.exists(path.resolve(POINT))) {
      return Optional.empty();
    }
    JsonNode saved = Json.read(path.resolve(POINT));
    return Optional.of(
        new Key(
            Point.fromJson(saved.path("point")),
            saved.path("runsSoFar").asInt(),
            saved.path("repeat").asInt()));
  }

  /**
   * Writes the input files, unless an earlier start has, since its program may be reading them now.
   */
  void prepare(Program program, Point point) {
    if (!Files.exists(path.resolve(COMMAND))) {
      Placeholders placeholders = new Placeholders(program.inputs());
      for (Template template : program.templates()) {
        AtomicFiles.write(
            path.resolve(template.name()),
            out ->
                out.write(placeholders.fill(template.text(), point).getBytes(template.charset())));
      }
      AtomicFiles.write(path.resolve(COMMAND), CommandWords.show(program.words(point)) + "\n");
    }
    if (Files.exists(path.resolve(Supervisor.CANCEL))) {
      if (ended() && !exit().equals("0")) {
        AtomicFiles.delete(path.resolve(Supervisor.EXIT));
      }
      AtomicFiles.delete(path.resolve(Supervisor.CANCEL));
    }
  }

  /** Marks the run, so that the way it ends is not held against its point. */
  void cancel() {
    AtomicFiles.write(path.resolve(Supervisor.CANCEL), "");
  }

  boolean ended() {
    return Files.exists(path.resolve(Supervisor.EXIT));
  }

  void end(String reason) {
    AtomicFiles.write(path.resolve(Supervisor.EXIT), reason);
  }

  private String exit() {
    return TextFiles.read(path.resolve(Supervisor.EXIT)).strip();
  }

  /** Reads the responses of a program that has ended. */
  Outcome evaluate(Program program, Point point) {
    String exit = exit();
    if (!exit.equals("0")) {
      return Outcome.failed(
          point,
          program.rules().size(),
          exit.matches("-?\\d+") ? "the program ended with exit code " + exit : exit);
    }
    double[] responses = Columns.filled(program.rules().size(), Double.NaN);
    List<String> problems = new ArrayList<>();
    for (int r = 0; r < responses.length; r++) {
      ResponseRule rule = program.rules().get(r);
      try {
        responses[r] = rule.read(tail(rule.file().isEmpty() ? STDOUT : rule.file(), TAIL_BYTES));
      } catch (BadInputException e) {
        problems.add("could not read " + rule.name() + ": " + e.getMessage());
      }
    }
    return new Outcome(point, responses, String.join("; ", problems));
  }

  void record(Outcome outcome) {
    ObjectNode result = Json.object().put("failure", outcome.failure());
    ArrayNode responses = result.putArray("responses");
    Arrays.stream(outcome.responses())
        .forEach(value -> responses.add(Double.isNaN(value) ? null : (Double) value));
    Json.write(path.resolve(RESULT), result);
  }

  Optional<Outcome> recorded(Point point) {
    if (!Files.exists(path.resolve(RESULT))) {
      return Optional.empty();
    }
    JsonNode result = Json.read(path.resolve(RESULT));
    double[] responses =
        result
            .path("responses")
            .valueStream()
            .mapToDouble(value -> value.isNumber() ? value.asDouble() : Double.NaN)
            .toArray();
    return Optional.of(new Outcome(point, responses, result.path("failure").asText()));
  }

  /** How many earlier attempts have been set aside beside this folder. */
  int earlierAttempts() {
    int count = 0;
    while (Files.exists(attempt(count + 1))) {
      count++;
    }
    return count;
  }

  /** Keeps this attempt's logs under another name, so that the next starts in a clean folder. */
  void setAside() {
    try {
      Files.move(path, attempt(earlierAttempts() + 1));
    } catch (IOException e) {
      throw BadInputException.cannot("rename", path, e);
    }
  }

  private Path attempt(int number) {
    return path.resolveSibling(path.getFileName() + ".attempt-" + number);
  }

  /** The end of what the program printed, to show to the user. */
  String log(String name) {
    return Files.exists(path.resolve(name)) ? tail(name, 2000).strip() : "";
  }

  private String tail(String name, int bytes) {
    Path file = path.resolve(name);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("the program wrote no file " + name);
    }
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - bytes) & ~3L);
      return TextFiles.decode(in.readNBytes(bytes + 4));
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }
}
