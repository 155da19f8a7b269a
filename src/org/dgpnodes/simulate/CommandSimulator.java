package org.dgpnodes.simulate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.FolderLock;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;

/**
 * Runs the user's program, each run in its own folder under {@code folder}. A run that is already
 * there is never made again, so a killed study resumes by asking for the same points.
 *
 * @param parallel how many runs are under way at once
 */
public record CommandSimulator(
    Program program, Launcher launcher, Path folder, int parallel, int retries)
    implements Simulator {
  /** If this many fail before any succeeds, the fault is in the set-up and not in the points. */
  private static final int HOPELESS = 5;

  /** One run made to test the settings, and all there is to see of it. */
  public record Trial(String command, String output, String errors, Outcome outcome, Path folder) {}

  @Override
  public List<String> inputs() {
    return program.inputs();
  }

  @Override
  public List<String> responses() {
    return program.rules().stream().map(ResponseRule::name).toList();
  }

  @Override
  public void checkLevels(Map<String, List<String>> levelsByInput) {
    program.checkLevels(levelsByInput);
  }

  @Override
  public String identity() {
    return program.identity().facts().toString();
  }

  @Override
  public List<Outcome> run(List<Point> points, int runsSoFar, Work work) {
    points.forEach(program::check);
    FolderLock lock = FolderLock.acquire(folder);
    try (lock) {
      RunArchive archive = new RunArchive(folder, program.identity());
      List<RunFolder.Key> keys = keys(points, runsSoFar);
      Map<Integer, Outcome> outcomes = new TreeMap<>();
      // Within a loop, earlier runs have already shown that the program works.
      int patience =
          archive.proven() || runsSoFar > 0 ? Integer.MAX_VALUE : Math.min(HOPELESS, keys.size());
      AtomicBoolean hopeless = new AtomicBoolean();
      work.withThreads(parallel)
          .share(
              keys.size(),
              i -> {
                if (hopeless.get()) {
                  return;
                }
                Outcome outcome =
                    obtain(archive.folderFor(keys.get(i)), keys.get(i), points.get(i), work);
                synchronized (outcomes) {
                  outcomes.put(i, outcome);
                  hopeless.set(
                      outcomes.size() >= patience
                          && outcomes.values().stream().noneMatch(Outcome::anyResponse));
                  work.progress()
                      .advance(outcomes.size() / (double) keys.size(), "Running the simulator");
                }
              });
      if (hopeless.get()) {
        throw giveUp(archive, keys, outcomes);
      }
      // A late success can follow a verdict of hopeless, under which other points were passed over.
      return IntStream.range(0, keys.size())
          .mapToObj(
              i ->
                  outcomes.computeIfAbsent(
                      i,
                      absent ->
                          obtain(archive.folderFor(keys.get(i)), keys.get(i), points.get(i), work)))
          .toList();
    }
  }

  /** Runs one point in a folder of its own, apart from the study's runs. */
  public Trial tryOnce(Point point, Work work) {
    program.check(point);
    RunFolder run = new RunFolder(folder.resolve("trial"));
    if (Files.exists(run.path())) {
      run.setAside();
    }
    run.prepare(program, point);
    launcher.complete(run, program, point, work);
    return new Trial(
        CommandWords.show(program.words(point)),
        run.log(RunFolder.STDOUT),
        run.log(RunFolder.STDERR),
        run.evaluate(program, point),
        run.path());
  }

  private List<RunFolder.Key> keys(List<Point> points, int runsSoFar) {
    Map<Point, Integer> repeats = new HashMap<>();
    List<String> used = program.usedInputs();
    List<RunFolder.Key> keys = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Point point = Point.of(used, points.get(i)::get);
      keys.add(new RunFolder.Key(point, runsSoFar, repeats.merge(point, 1, Integer::sum) - 1));
    }
    return keys;
  }

  private Outcome obtain(RunFolder run, RunFolder.Key key, Point point, Work work) {
    Optional<Outcome> earlier = run.recorded(point);
    if (earlier.isPresent()) {
      return earlier.get();
    }
    while (true) {
      run.prepare(program, point);
      if (!run.ended()) {
        launcher.complete(run, program, point, work);
      }
      Outcome outcome = run.evaluate(program, point);
      if (outcome.failure().isEmpty() || run.earlierAttempts() >= retries) {
        run.record(outcome);
        return outcome;
      }
      run.setAside();
      run.plan(key);
    }
  }

  private BadInputException giveUp(
      RunArchive archive, List<RunFolder.Key> keys, Map<Integer, Outcome> outcomes) {
    Map.Entry<Integer, Outcome> first = outcomes.entrySet().iterator().next();
    RunFolder run = archive.folderFor(keys.get(first.getKey()));
    String said =
        run.log(RunFolder.STDERR).isEmpty() ? run.log(RunFolder.STDOUT) : run.log(RunFolder.STDERR);
    outcomes.keySet().forEach(i -> archive.discard(keys.get(i)));
    return new BadInputException(
        "The first "
            + Numbers.count(outcomes.size(), "run")
            + " all failed, so the study has stopped. In "
            + run.path()
            + ", "
            + first.getValue().failure()
            + ".\nThe command was: "
            + CommandWords.show(program.words(first.getValue().point()))
            + (said.isEmpty() ? "" : "\nThe program said:\n" + said));
  }
}
