package org.dgpnodes.folder;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Session;
import org.dgpnodes.simulate.Session.Stored;
import org.dgpnodes.study.Study;
import org.dgpnodes.table.Table;

/**
 * Brings a study's runs into line with a change of mind. Each step can be repeated, so a kill in
 * the middle of them does no harm.
 */
record Revision(Study study, StudyFolder folder, Session session, Progress progress) {

  /**
   * Fills in each response whose rule is new or has changed, from the stored outputs. A value that
   * the user typed in stays.
   */
  void readAgain(Map<String, String> earlierReadings) {
    List<String> responses = study.simulator().responses();
    Map<String, String> readings = study.simulator().readings();
    if (folder.runs().isEmpty()) {
      return;
    }
    List<Run> runs = new ArrayList<>(folder.runs());
    List<Optional<Stored>> outputs = outputs();
    for (String name : responses) {
      String reading = readings.getOrDefault(name, "");
      if (folder.hasColumn(name) && reading.equals(earlierReadings.getOrDefault(name, ""))) {
        continue;
      }
      if (reading.isEmpty()) {
        throw new BadInputException(
            "The file " + folder.file("runs.csv") + " has lost its column '" + name + "'.");
      }
      int changed = 0;
      for (int i = 0; i < runs.size(); i++) {
        Run run = runs.get(i);
        double before = run.response(name);
        double now =
            outputs
                .get(i)
                .filter(
                    output ->
                        Double.isNaN(before)
                            || output.everRead().stream()
                                .anyMatch(value -> StoredRuns.close(value, before)))
                .map(output -> output.outcome().responses()[responses.indexOf(name)])
                .orElse(before);
        changed += Double.compare(before, now) == 0 ? 0 : 1;
        runs.set(i, run.with(name, now));
      }
      checkRuleReads(responses.indexOf(name), changed > 0, outputs);
      progress.note(
          "The stored outputs were read for '"
              + name
              + "', which changed it in "
              + Numbers.count(changed, "run")
              + ".");
      long unread =
          IntStream.range(0, runs.size())
              .filter(i -> outputs.get(i).isEmpty() && !Double.isNaN(runs.get(i).response(name)))
              .count();
      if (unread > 0) {
        progress.warn(
            "There is no stored output for "
                + Numbers.count(unread, "run")
                + ", so '"
                + name
                + "' keeps its earlier value there.");
      }
    }
    IntStream.range(0, runs.size())
        .forEach(
            i ->
                outputs
                    .get(i)
                    .ifPresent(
                        output -> folder.explain(runs.get(i).point(), output.outcome().failure())));
    folder.setRuns(runs);
  }

  /**
   * A rule that reads nothing is a slip, unless its response is one that older runs did not print.
   */
  private void checkRuleReads(int response, boolean losesValues, List<Optional<Stored>> outputs) {
    List<Outcome> outcomes =
        outputs.stream().flatMap(Optional::stream).map(Stored::outcome).toList();
    if (!outcomes.isEmpty()
        && outcomes.stream().allMatch(outcome -> Double.isNaN(outcome.responses()[response]))) {
      String finding =
          "The rule for '"
              + study.simulator().responses().get(response)
              + "' reads no value from any stored output. In the first, "
              + outcomes.get(0).failure()
              + ".";
      if (losesValues) {
        throw new BadInputException(finding + " Nothing has been changed.");
      }
      progress.warn(finding);
    }
  }

  /**
   * Adds the rows of a table that have not been taken in before, and returns the digests of all
   * that have now. A row that the user has since corrected or deleted in runs.csv does not come
   * back.
   */
  List<String> takeIn(Table existing, List<String> imported) {
    study.schema().requireRuns(existing.headings(), existing.source());
    Set<String> known = new LinkedHashSet<>(imported);
    Set<String> present = new HashSet<>(digests(folder.runs()));
    List<Run> given = folder.columns().runs(existing);
    List<String> digests = digests(given);
    List<Run> runs = new ArrayList<>(folder.runs());
    for (int i = 0; i < given.size(); i++) {
      Run run = given.get(i);
      if (known.add(digests.get(i)) && !present.contains(digests.get(i))) {
        runs.add(
            new Run(
                run.point(),
                run.responses(),
                run.excluded() ? Map.of(Run.EXCLUDE, "yes") : Map.of()));
      }
    }
    if (runs.size() > folder.runs().size()) {
      progress.note(
          "Took in "
              + Numbers.count(runs.size() - folder.runs().size(), "run")
              + " from "
              + existing.source()
              + ".");
      folder.setRuns(runs);
    }
    return List.copyOf(known);
  }

  /** A run is known by its point, and by how often that point came before it. */
  private static List<String> digests(List<Run> runs) {
    Map<String, Integer> seen = new HashMap<>();
    List<String> digests = new ArrayList<>();
    for (Run run : runs) {
      String point = new Point(new TreeMap<>(run.point().values())).describe();
      digests.add(
          Identity.digest(
              (point + " " + seen.merge(point, 1, Integer::sum)).getBytes(StandardCharsets.UTF_8)));
    }
    return digests;
  }

  /**
   * Moves failed runs back among the pending ones: all of them, or those that fell in an outage.
   */
  void requeue(boolean all) {
    List<Run> runs = folder.runs();
    List<Optional<Stored>> outputs = outputs();
    Set<Request> pending = new LinkedHashSet<>(folder.pending());
    List<Run> kept = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      Optional<Stored> output = outputs.get(i).filter(each -> !each.outcome().anyResponse());
      boolean wanted = all && outputs.get(i).equals(output) && folder.columns().allows(run.point());
      if (run.failed() && !run.excluded() && (wanted || output.filter(Stored::due).isPresent())) {
        Request request = output.map(Stored::request).orElse(new Request(run.point(), i, 0));
        session.retry(request);
        pending.add(
            new Request(run.point().with(request.point()), request.runsSoFar(), request.repeat()));
      } else {
        kept.add(run);
      }
    }
    if (kept.size() < runs.size()) {
      progress.note(
          Numbers.count(runs.size() - kept.size(), "failed run") + " will be made again.");
      folder.setPending(List.copyOf(pending));
      folder.setRuns(kept);
    }
  }

  /** Drops the pending runs that are no longer wanted, unless work on them has begun. */
  void prunePending(int budget) {
    List<Request> begun = folder.pending().stream().filter(session::begun).toList();
    // A study that never got going is designed afresh, from the settings as they are now.
    int room =
        folder.runs().isEmpty() && begun.isEmpty()
            ? 0
            : budget - folder.modelled().rows() - begun.size();
    List<Request> kept = new ArrayList<>();
    for (Request request : folder.pending()) {
      if (begun.contains(request)) {
        kept.add(request);
      } else if (room > 0 && folder.columns().allows(request.point())) {
        kept.add(request);
        room--;
      }
    }
    folder.setPending(kept);
  }

  private List<Optional<Stored>> outputs() {
    return StoredRuns.match(folder.runs(), session.stored(), study.simulator().inputs());
  }
}
