package org.dgpnodes.core;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Passes progress on, and keeps the warnings so that a result can carry them. */
public final class Gathering implements Progress {
  private final Work inner;
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  public Gathering(Work inner) {
    this.inner = inner;
  }

  /** The same work, watched by this. */
  public Work work() {
    return new Work(inner.threads(), this);
  }

  public List<String> warnings() {
    return warnings.stream().distinct().toList();
  }

  @Override
  public void advance(double fraction, String activity) {
    inner.progress().advance(fraction, activity);
  }

  @Override
  public void note(String message) {
    inner.progress().note(message);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
    inner.progress().warn(message);
  }

  @Override
  public boolean cancelled() {
    return inner.progress().cancelled();
  }
}
