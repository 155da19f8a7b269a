package org.dgpnodes.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Words;
import org.dgpnodes.simulate.WiredSimulator;
import org.dgpnodes.study.Run;

/**
 * A change in a study's wired simulator. Only the user can tell whether it has changed the results.
 * A part is a name, a hash sign and a digest.
 */
public record Rewiring(List<String> before, List<String> now) {
  private static final List<String> PROGRAM = List.of("External Simulator");
  private static final String FILE = "wiring.json";
  private static final String FEEDS = "feeds";
  private static final String KEPT = "kept";

  /** What becomes of the runs from before a change. */
  public enum Policy {
    STOP,
    KEEP,
    AGAIN
  }

  /** The change between two identities, unless neither is wired or they are the same. */
  static Optional<Rewiring> of(String before, String now) {
    Optional<List<String>> earlier = WiredSimulator.partsOf(before);
    Optional<List<String>> present = WiredSimulator.partsOf(now);
    return before.equals(now) || (earlier.isEmpty() && present.isEmpty())
        ? Optional.empty()
        : Optional.of(new Rewiring(earlier.orElse(PROGRAM), present.orElse(PROGRAM)));
  }

  /**
   * Compares what the simulator gets from outside its loop with what it got before. That is known
   * only once those nodes have been executed, so it is no part of the simulator's identity.
   */
  static void watchFeeds(StudyFolder folder, List<String> feeds, Policy policy) {
    JsonNode saved = read(folder.path()).path(FEEDS);
    if (!StudyRecord.list(saved).equals(feeds) || saved.isMissingNode()) {
      if (saved.isArray() && folder.state().runs().stream().anyMatch(Run::isOwnSuccess)) {
        Rewiring change = new Rewiring(StudyRecord.list(saved), feeds);
        change.check(folder.path(), policy);
        change.record(folder);
      }
      Json.write(folder.path().resolve(FILE), read(folder.path()).set(FEEDS, Json.tree(feeds)));
      settle(folder, policy);
    }
  }

  /** Fails unless the user has said what is to become of the earlier runs. */
  void check(Path folder, Policy policy) {
    if (policy == Policy.STOP) {
      throw new BadInputException(
          "The simulator has changed since the runs in "
              + folder
              + " were made. The difference is in "
              + difference()
              + ". If their results still hold, choose the setting 'changed-simulator' on keep."
              + " Otherwise choose the setting 'changed-simulator' on again, which costs no run of"
              + " an unchanged program, or name a new folder.");
    }
  }

  /** Notes the change in the folder, where it stays until the earlier runs are made again. */
  void record(StudyFolder folder) {
    ObjectNode json = read(folder.path());
    json.withArrayProperty(KEPT)
        .add(
            "the first "
                + Numbers.count(folder.state().finished().size(), "run")
                + " came before a change in "
                + difference());
    Json.write(folder.path().resolve(FILE), json);
  }

  /** Has the runs from before any recorded change made again, or else warns that they are mixed. */
  static void settle(StudyFolder folder, Policy policy) {
    ObjectNode json = read(folder.path());
    String changes = String.join(", and ", StudyRecord.list(json.path(KEPT)));
    if (changes.isEmpty()) {
      return;
    }
    Progress progress = folder.state().progress();
    if (policy != Policy.AGAIN) {
      progress.warn(
          "The simulator has changed: "
              + changes
              + ". Those runs still count. If that changed their results, choose the setting"
              + " 'changed-simulator' on again.");
      return;
    }
    String sheet = StudyFolder.sheet(folder.path());
    Path copy = folder.path().resolve("runs-" + Identity.digest(sheet) + ".csv");
    AtomicFiles.write(copy, sheet);
    folder.state().repeatOwnRuns();
    folder.runsChanged();
    Json.write(folder.path().resolve(FILE), json.without(KEPT));
    progress.warn(
        "The simulator has changed, so the study's points are put through it again. The earlier"
            + " results are in "
            + copy
            + ".");
  }

  private String difference() {
    return Words.and(
        Stream.concat(before.stream(), now.stream())
            .filter(part -> Collections.frequency(before, part) != Collections.frequency(now, part))
            .map(part -> part.contains(" #") ? part.substring(0, part.lastIndexOf(" #")) : part)
            .distinct());
  }

  private static ObjectNode read(Path folder) {
    return SideFiles.read(folder.resolve(FILE)).orElse(null) instanceof ObjectNode json
        ? json
        : Json.object();
  }
}
