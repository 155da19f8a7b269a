package org.dgpnodes.simulate.process;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.simulate.process.RunArchive.Finished;
import org.dgpnodes.simulate.read.ResponseRule;

/**
 * Notices a rule that seems to read the wrong number: one that is the same at the first few points,
 * as the year in a solver's banner is, or a last number that is the solver's own running time. The
 * rule may be right all the same, so each is questioned only once.
 */
final class ReadingWatch {
  private static final int POINTS = 5;
  private static final Pattern TIMING =
      Pattern.compile("(?i)\\b(total|cpu|wall|execution|clock).{0,20}time|elapsed");

  private final CommandSimulator simulator;
  private final RunArchive archive;
  private final Progress progress;
  private final List<ResponseRule> unsettled;
  private final Map<ResponseRule, Optional<ResponseRule.Match>> firstMatches = new HashMap<>();
  private boolean checked;

  ReadingWatch(CommandSimulator simulator, RunArchive archive, Progress progress) {
    this.simulator = simulator;
    this.archive = archive;
    this.progress = progress;
    unsettled = new ArrayList<>(simulator.program().reading().rules());
  }

  synchronized void check() {
    boolean first = !checked;
    checked = true;
    for (ResponseRule rule : List.copyOf(unsettled)) {
      int index = simulator.responses().indexOf(rule.name());
      List<Finished> runs =
          archive.finished().stream()
              .filter(run -> !Double.isNaN(run.result().responses()[index]))
              .toList();
      Path questioned =
          simulator.folder().resolve(".questioned-" + Identity.digest(rule.signature()));
      if (first
          && runs.size() < POINTS
          && !runs.isEmpty()
          && rule.method() == ResponseRule.Method.LAST
          && !Files.exists(questioned)) {
        checkNotTiming(rule, runs.get(runs.size() - 1).folder(), questioned);
      }
      if (Files.exists(questioned)
          || runs.stream().map(run -> run.result().responses()[index]).distinct().count() > 1) {
        unsettled.remove(rule);
      } else if (runs.stream().map(run -> run.request().point()).distinct().count() >= POINTS) {
        unsettled.remove(rule);
        AtomicFiles.write(questioned, "");
        question(rule, runs.get(runs.size() - 1).folder(), runs.size());
      }
    }
  }

  /**
   * A program that prints 980 ms in one run and 1.2 s in another would teach the model nonsense.
   */
  synchronized void checkUnits(RunFolder latest) {
    for (ResponseRule rule : simulator.program().reading().rules()) {
      if (rule.method() == ResponseRule.Method.LAST || rule.method() == ResponseRule.Method.AFTER) {
        Optional<ResponseRule.Match> first =
            firstMatches.computeIfAbsent(
                rule,
                absent ->
                    archive.finished().stream()
                        .filter(run -> run.result().anyResponse())
                        .flatMap(run -> match(rule, run.folder()).stream())
                        .findFirst());
        first
            .filter(each -> !each.unit().isEmpty())
            .flatMap(each -> match(rule, latest).filter(each::hasOtherPrefix))
            .ifPresent(
                other -> {
                  throw new BadInputException(
                      "The unit of '"
                          + rule.name()
                          + "' changes between runs: '"
                          + first.orElseThrow().line()
                          + "' and '"
                          + other.line()
                          + "'. Read it with a regular expression such as '= (?<si>\\S+ ?\\w+)'."
                          + " The prefix then counts, in the runs so far as well.");
                });
      }
    }
  }

  private static Optional<ResponseRule.Match> match(ResponseRule rule, RunFolder run) {
    try {
      return Optional.of(run.output().find(rule));
    } catch (BadInputException none) {
      return Optional.empty();
    }
  }

  private static void checkNotTiming(ResponseRule rule, RunFolder run, Path questioned) {
    String line = run.output().find(rule).line();
    if (TIMING.matcher(line).find()) {
      AtomicFiles.write(questioned, "");
      throw stop(
          "The response '"
              + rule.name()
              + "' is the last number of the output, which is in the line '"
              + line
              + "'.");
    }
  }

  private static BadInputException stop(String finding) {
    return new BadInputException(
        finding
            + " The study has stopped, in case that is the wrong number.\n"
            + "Try one run (on the command line: --try) to find the right rule, which is then"
            + " applied to the runs so far too. If the number is right, start the study again as it"
            + " is.");
  }

  private void question(ResponseRule rule, RunFolder run, int count) {
    ResponseRule.Match match = run.output().find(rule);
    String finding =
        "The response '"
            + rule.name()
            + "' was "
            + (match.curve().present() ? "the same curve" : match.shown())
            + " in each of the first "
            + count
            + (match.curve().present()
                ? " runs."
                : " runs. It was read from the line '" + match.line() + "'.");
    // Zero is what a quantity usually is where it is flat, and a lone number cannot be mistaken.
    String output = run.output().log(rule.file().isEmpty() ? RunFolder.STDOUT : rule.file());
    if (rule.ofFmu() || match.value() == 0 || !Double.isNaN(Numbers.parse(output))) {
      progress.warn(finding + " Check that the inputs reach the program.");
    } else {
      throw stop(finding);
    }
  }
}
