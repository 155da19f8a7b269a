package org.dgpnodes.knime.nodes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.folder.Owner;
import org.dgpnodes.folder.Sitting;
import org.dgpnodes.knime.WiredNode;

/** Keeps the studies of different nodes in different folders. */
final class StudyFolders {
  private static final String LOOPS = "data/loop";

  /** Choosing a folder and claiming it are one step, since KNIME runs branches at once. */
  private static final Object CLAIMS = new Object();

  /** A node that states a whole study, and keeps it in a folder. */
  interface Keeper {
    /** Whether its settings still lead to this folder. */
    boolean keeps(Path folder);
  }

  private final Owner me;
  private final Path workflow;
  private final Map<String, WiredNode> keepers;

  /** For this node, whose relative paths count from {@code workflow}. */
  StudyFolders(WiredNode node, Path workflow) {
    this.workflow = workflow;
    me = new Owner(workflow, node.number());
    keepers =
        node.all(Keeper.class).stream().collect(Collectors.toMap(WiredNode::number, each -> each));
  }

  static boolean same(Path first, Path second) {
    return first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize());
  }

  /** Takes a folder that the user named. Unless it is shared, another's study there is an error. */
  Path claim(Path folder, boolean shared, Progress progress) {
    synchronized (CLAIMS) {
      Optional<String> rival = rival(folder);
      if (rival.isPresent()) {
        String clash = "The folder " + folder + " holds the study of " + rival.get() + ".";
        if (!shared) {
          throw new BadInputException(
              clash
                  + " Name another folder in the setting 'folder'. To go on with that very study"
                  + " here, turn on the setting 'share-folder'.");
        }
        progress.warn(
            clash + " This node goes on from its runs, and replaces its model and its report.");
      }
      me.claim(folder);
      return folder;
    }
  }

  /** Takes the folder that {@link #automatic} gives. */
  Path claimAutomatic(List<String> inputs, Progress progress) {
    synchronized (CLAIMS) {
      Path folder = automatic(inputs);
      if (!Sitting.exists(folder)) {
        loopFolders().stream()
            .filter(other -> Sitting.exists(other) && Owner.of(other).equals(Optional.of(me)))
            .forEach(
                other ->
                    progress.warn(
                        "The inputs are not those of the study in "
                            + other
                            + ", so a new one begins in "
                            + folder
                            + ". The earlier runs stay where they are."));
      }
      me.claim(folder);
      return folder;
    }
  }

  /**
   * The folder of a loop whose user named none: its own, or else one that no node has any longer,
   * as after the loop was moved into a metanode, or else a new one. A study that has no input in
   * common with it is another study.
   */
  Path automatic(List<String> inputs) {
    List<Path> existing = loopFolders();
    return existing.stream()
        .filter(folder -> rival(folder).isEmpty())
        .filter(
            folder ->
                !Sitting.exists(folder) || !Collections.disjoint(Sitting.inputs(folder), inputs))
        .min(Comparator.comparingInt(this::strangeness))
        .orElseGet(
            () ->
                IntStream.iterate(1, number -> number + 1)
                    .mapToObj(
                        number -> workflow.resolve(number == 1 ? LOOPS : LOOPS + "-" + number))
                    .filter(folder -> !existing.contains(folder))
                    .findFirst()
                    .orElseThrow());
  }

  /** A node that moves into a metanode, or out of one, keeps the last part of its number. */
  private int strangeness(Path folder) {
    String owner = Owner.of(folder).map(Owner::node).orElse("");
    UnaryOperator<String> last = number -> number.substring(number.lastIndexOf(':') + 1);
    return owner.equals(me.node()) ? 0 : last.apply(owner).equals(last.apply(me.node())) ? 1 : 2;
  }

  /** Whether a folder is one of those that {@link #automatic} gives. */
  static boolean isAutomatic(Path folder, Path workflow) {
    String name = String.valueOf(folder.getFileName());
    return name.matches("loop(-\\d+)?")
        && same(folder, workflow.resolve(LOOPS).resolveSibling(name));
  }

  private List<Path> loopFolders() {
    Path data = Objects.requireNonNull(workflow.resolve(LOOPS).getParent());
    if (!Files.isDirectory(data)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(data)) {
      return entries.filter(folder -> isAutomatic(folder, workflow)).sorted().toList();
    } catch (IOException e) {
      throw BadInputException.cannot("read", data, e);
    }
  }

  /** Who else has the folder. A node or a workflow that has gone has nothing. */
  private Optional<String> rival(Path folder) {
    return Owner.of(folder)
        .filter(owner -> !owner.equals(me))
        .flatMap(
            owner ->
                owner.workflow().equals(me.workflow())
                    ? Optional.ofNullable(keepers.get(owner.node()))
                        .filter(node -> ((Keeper) node.model()).keeps(folder))
                        .map(WiredNode::label)
                    : Optional.of(owner.workflow())
                        .filter(Files::isDirectory)
                        .map(other -> "the workflow " + other));
  }
}
