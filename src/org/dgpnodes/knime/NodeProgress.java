package org.dgpnodes.knime;

import java.util.ArrayList;
import java.util.List;
import org.dgpnodes.core.Progress;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;

/** Progress on a node's bar. Notes are kept for its view, and warnings for its warning sign. */
final class NodeProgress implements Progress {
  private final ExecutionMonitor monitor;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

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
    warnings.add(message);
    notes.add("Warning: " + message);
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

  synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }
}
