package org.dgpnodes.folder;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Session;
import org.dgpnodes.simulate.Session.Stored;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.simulate.WiredSimulator;
import org.dgpnodes.study.Response;
import org.dgpnodes.study.Run;
import org.dgpnodes.study.RunColumns;
import org.dgpnodes.study.StudyState;

/**
 * Brings a study's runs into line with a change of mind. Each step can be repeated, so a kill in
 * the middle of them does no harm.
 */
record Revision(StudyState state, Session session, Progress progress) {

  /**
   * Fills in each response whose rule is new or has changed, from the stored outputs. A value that
   * the user typed in stays.
   */
  void readAgain(Map<String, String> earlierReadings) {
    Simulator simulator = state.spec().subject().simulator();
    for (String name : simulator.responses()) {
      String reading = simulator.readings().getOrDefault(name, "");
      boolean known = state.finished().stream().anyMatch(run -> run.responses().containsKey(name));
      if (state.finished().isEmpty()
          || (known && reading.equals(earlierReadings.getOrDefault(name, "")))) {
        continue;
      }
      if (simulator instanceof WiredSimulator) {
        if (!known) {
          progress.warn(
              "The study's earlier runs have no value of '"
                  + name
                  + "', so it is learnt from the new runs alone. If you have those values, add that"
                  + " column to runs.csv in the study's folder.");
        }
        continue;
      }
      if (reading.isEmpty() && !known) {
        throw new BadInputException(
            "The study's runs have no response '"
                + name
                + "', and no output to read it from. Add that column to runs.csv, or choose another"
                + " folder.");
      }
      readAgain(name, simulator);
    }
  }

  private void readAgain(String name, Simulator simulator) {
    int index = simulator.responses().indexOf(name);
    Map<Request, Stored> outputs = new LinkedHashMap<>();
    session.stored().forEach(output -> outputs.put(output.request(), output));
    List<Run> runs = new ArrayList<>();
    int changed = 0;
    int unread = 0;
    for (Run run : state.runs()) {
      Stored output = outputs.get(run.request().only(simulator.inputs()));
      Response before = run.response(name);
      if (!run.finished() || output == null) {
        unread += Double.isNaN(before.value()) ? 0 : 1;
        runs.add(run);
        continue;
      }
      double value = output.outcome().responses()[index];
      Response now =
          before.unrecorded() && Double.isNaN(value)
              ? before
              : before.told(value).showing(output.outcome().curve(index));
      boolean typed = !Double.isNaN(before.value()) && !output.everRead().contains(before.value());
      changed += typed || Double.compare(before.value(), now.value()) == 0 ? 0 : 1;
      runs.add(
          run.with(name, typed ? now.typed(before.value()).showing(before.curve()) : now)
              .failing(output.outcome().failure()));
    }
    checkRuleReads(
        name, index, changed > 0, outputs.values().stream().map(Stored::outcome).toList());
    progress.note(
        "The stored outputs were read for '"
            + name
            + "', which changed it in "
            + Numbers.count(changed, "run")
            + ".");
    if (unread > 0) {
      progress.warn(
          "There is no stored output for "
              + Numbers.count(unread, "run")
              + ", so '"
              + name
              + "' keeps its earlier value there.");
    }
    state.revise(runs);
  }

  /**
   * A rule that reads nothing is a slip, unless its response is one that older runs did not print.
   */
  private void checkRuleReads(String name, int index, boolean losesValues, List<Outcome> outcomes) {
    if (!outcomes.isEmpty()
        && outcomes.stream().allMatch(outcome -> Double.isNaN(outcome.responses()[index]))) {
      String finding =
          "The rule for '"
              + name
              + "' reads no value from any stored output. In the first, "
              + outcomes.get(0).failure()
              + ".";
      if (losesValues) {
        throw new BadInputException(finding + " Nothing has been changed.");
      }
      progress.warn(finding);
    }
  }

  /** Drops the pending runs that are no longer wanted, unless work on them has begun. */
  void prunePending() {
    Set<Request> begun =
        state.runs().stream()
            .filter(run -> !run.finished() && (run.isOwnSuccess() || session.begun(run.request())))
            .map(Run::request)
            .collect(Collectors.toSet());
    // A study that never got going is designed afresh, from the settings as they are now.
    int room =
        state.finished().isEmpty() && begun.isEmpty()
            ? 0
            : state.spec().stopping().budget() - state.spent() - begun.size();
    List<Run> kept = new ArrayList<>();
    for (Run run : state.runs()) {
      if (run.finished() || begun.contains(run.request())) {
        kept.add(run);
      } else if (room > 0 && state.spec().columns().allows(run.point())) {
        kept.add(run);
        room--;
      }
    }
    state.revise(kept);
  }

  /** Says which runs the model leaves out, and which lie outside the bounds. */
  void remark() {
    RunColumns columns = state.spec().columns();
    List<Run> finished = state.finished();
    List<Run> included = finished.stream().filter(run -> !run.excluded()).toList();
    long unusable = included.stream().filter(run -> !columns.canModel(run.point())).count();
    long outside = included.stream().filter(run -> !columns.allows(run.point())).count() - unusable;
    if (included.size() < finished.size()) {
      progress.note(
          "Marked to exclude, and so left out of the model: "
              + Edits.named(
                  IntStream.range(0, finished.size())
                      .filter(i -> finished.get(i).excluded())
                      .mapToObj(i -> i + 1)
                      .toList())
              + ".");
    }
    if (unusable > 0) {
      progress.warn(
          "Kept in runs.csv but left out of the model, for a level that the bounds do not list or a"
              + " value that a log scale cannot have: "
              + Numbers.count(unusable, "run")
              + ". They still count towards the budget of runs. To make others in their place,"
              + " raise it or exclude them.");
    }
    if (outside > 0) {
      progress.note(
          "Outside the present bounds or rules, but still used by the model: "
              + Numbers.count(outside, "run")
              + ".");
    }
  }
}
