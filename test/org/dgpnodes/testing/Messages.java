package org.dgpnodes.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.dgpnodes.core.Progress;

/** Keeps what some work tells the user. */
public final class Messages implements Progress {
  public final List<String> warnings = new CopyOnWriteArrayList<>();
  public final List<String> notes = new CopyOnWriteArrayList<>();

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public void note(String message) {
    notes.add(message);
  }
}
