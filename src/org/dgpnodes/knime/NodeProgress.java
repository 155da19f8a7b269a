package org.dgpnodes.knime;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.dgpnodes.core.Progress;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;

/** Progress on a node's bar. Notes are kept for its view, and warnings for its warning sign. */
final class NodeProgress implements Progress {
  private static final int MOST_WARNINGS = 10;

  private final ExecutionMonitor monitor;
  private final List<String> notes = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  NodeProgress(ExecutionMonitor monitor) {
    this.monitor = monitor;
  }

  @Override
  public synchronized void advance(double fraction, String activity) {
    monitor.setProgress(Math.min(1, fraction), activity);
  }

  @Override
  public synchronized void note(String message) {
    notes.add(message);
  }

  @Override
  public synchronized void warn(String message) {
    if (warnings.add(message)) {
      notes.add("Warning: " + message);
    }
  }

  @Override
  public boolean cancelled() {
    try {
      monitor.checkCanceled();
      return false;
    } catch (CanceledExecutionException e) {
      return true;
    }
  }

  synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  /** The text of the warning sign. A long table can raise a warning in each of its blocks. */
  synchronized Optional<String> warning() {
    int more = warnings.size() - MOST_WARNINGS;
    String text =
        warnings.stream().limit(MOST_WARNINGS).collect(Collectors.joining("\n"))
            + (more > 0 ? "\nThere are " + more + " more warnings." : "");
    return warnings.isEmpty() ? Optional.empty() : Optional.of(text);
  }
}
