package org.dgpnodes.simulate.process;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.table.TextFiles;

/**
 * One run's folder. Its state is in which files exist: {@code point.json} once it is planned,
 * {@code exit.txt} once the program has ended, and {@code result.json} once its output has been
 * read.
 */
public record RunFolder(Path path) {
  static final String STDOUT = Supervisor.STDOUT;
  static final String STDERR = Supervisor.STDERR;
  static final String RESULT = "result.json";
  public static final String SLURM_LOG = "slurm.log";
  private static final String POINT = "point.json";
  static final String COMMAND = "command.txt";

  /** A stage of our own says in this file what went wrong, and removes it once all went well. */
  public static final String REASON = ".reason";

  private static final String VERDICT = ".verdict";
  static final Set<String> RESERVED =
      Set.of(POINT, RESULT, COMMAND, STDOUT, STDERR, SLURM_LOG, Supervisor.EXIT, Supervisor.LAUNCH);

  /** What a failure has been put down to. */
  enum Verdict {
    /** Nothing yet. */
    OPEN,
    /** Either its point or the set-up, since the study stopped before any run had worked. */
    DOUBT,
    /** Its point, since the program worked at another point afterwards. */
    POINT,
    /** An outage, so the run is to be made again. */
    OUTAGE,
    /** The set-up, or whatever made the user ask for it to be made again. */
    RETRY;

    boolean due() {
      return this == OUTAGE || this == RETRY;
    }
  }

  public Path file(String name) {
    return path.resolve(name);
  }

  public RunOutput output() {
    return new RunOutput(path);
  }

  void plan(Request request) {
    ObjectNode saved = Json.object();
    saved.set("point", request.point().toJson());
    Json.write(
        file(POINT), saved.put("runsSoFar", request.runsSoFar()).put("repeat", request.repeat()));
  }

  /** Leaves the folder for its logs alone, and stops any program that is still running in it. */
  void abandon() {
    cancel();
    AtomicFiles.delete(file(POINT));
  }

  Optional<Request> request() {
    if (!Files.exists(file(POINT))) {
      return Optional.empty();
    }
    JsonNode saved = Json.read(file(POINT));
    return Optional.of(
        new Request(
            Point.fromJson(saved.path("point")),
            saved.path("runsSoFar").asInt(),
            saved.path("repeat").asInt()));
  }

  /**
   * Writes the input files, unless an earlier start has, since its program may be reading them now.
   */
  void prepare(Program program, Point point) {
    if (!Files.exists(file(COMMAND))) {
      Placeholders placeholders = new Placeholders(program.inputs());
      program
          .templates()
          .forEach(template -> template.write(path, placeholders.fill(template.text(), point)));
      AtomicFiles.write(file(COMMAND), program.show(point) + "\n");
    }
    if (program.first() != null && !ended()) {
      program.first().prepare(path, point);
    }
    if (Files.exists(file(Supervisor.CANCEL))) {
      if (ended() && exitProblem().isPresent()) {
        AtomicFiles.delete(file(Supervisor.EXIT));
      }
      AtomicFiles.delete(file(Supervisor.CANCEL));
    }
  }

  /** Marks the run, so that the way it ends is not held against its point. */
  public void cancel() {
    AtomicFiles.write(file(Supervisor.CANCEL), "");
  }

  public boolean ended() {
    return Files.exists(file(Supervisor.EXIT));
  }

  boolean hasResult() {
    return Files.exists(file(RESULT));
  }

  public void end(String reason) {
    AtomicFiles.write(file(Supervisor.EXIT), reason);
  }

  /** What was wrong with the way in which the program ended, if anything. */
  Optional<String> exitProblem() {
    String exit = ended() ? TextFiles.read(file(Supervisor.EXIT)).strip() : "0";
    String reason = output().log(REASON);
    if (exit.equals("0") && reason.isEmpty()) {
      return Optional.empty();
    }
    String problem =
        !exit.matches("-?\\d+")
            ? exit
            : reason.isEmpty() ? "the program ended with exit code " + exit : reason;
    // Some FMUs print the cause of an error, where others log it. After a crash, Java has printed.
    if (exit.equals("1")
        && !reason.isEmpty()
        && output().lastErrors().isEmpty()
        && !output().lastPrinted().isEmpty()) {
      problem += "; its output ends: " + output().lastPrinted();
    }
    String stage = output().stage();
    return Optional.of(stage.isEmpty() ? problem : "in " + stage + ", " + problem);
  }

  /** How long the program ran, with the user's retries; NaN if that was not recorded. */
  double seconds() {
    int attempts = earlierAttempts();
    return ownSeconds()
        + IntStream.range(0, retriesUsed())
            .mapToDouble(back -> new RunFolder(attempt(attempts - back)).ownSeconds())
            .filter(Double::isFinite)
            .sum();
  }

  private double ownSeconds() {
    return Numbers.parse(output().log(Supervisor.SECONDS));
  }

  Verdict verdict() {
    String saved = output().log(VERDICT);
    return Stream.of(Verdict.values())
        .filter(verdict -> verdict.name().equals(saved))
        .findFirst()
        .orElse(Verdict.OPEN);
  }

  void judge(Verdict verdict) {
    AtomicFiles.write(file(VERDICT), verdict.name());
  }

  /** How many earlier attempts have been set aside beside this folder. */
  public int earlierAttempts() {
    int count = 0;
    while (Files.exists(attempt(count + 1))) {
      count++;
    }
    return count;
  }

  /** How many of the user's retries have been used. An attempt that was excused starts afresh. */
  int retriesUsed() {
    int attempts = earlierAttempts();
    return (int)
        IntStream.range(0, attempts)
            .takeWhile(back -> !new RunFolder(attempt(attempts - back)).verdict().due())
            .count();
  }

  /** Keeps this attempt's logs under another name, so that the next starts in a clean folder. */
  void setAside() {
    AtomicFiles.rename(path, attempt(earlierAttempts() + 1));
  }

  private Path attempt(int number) {
    return path.resolveSibling(path.getFileName() + ".attempt-" + number);
  }
}
