package org.dgpnodes.core;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/**
 * Puts results that arrive in any order back into order. A thread may run a little ahead, since
 * waking it for every turn would cost more than a small task does.
 */
final class Sequencer<T> {
  private final int window;
  private final ObjIntConsumer<T> collector;
  private final Map<Integer, T> early = new HashMap<>();
  private int next;
  private boolean abandoned;

  /** At most {@code window} results are in the making or waiting at once. */
  Sequencer(int window, ObjIntConsumer<T> collector) {
    this.window = window;
    this.collector = collector;
  }

  /** Waits until this task may start, and says whether its result is still wanted. */
  synchronized boolean awaitRoom(int index) {
    while (index >= next + window && !abandoned) {
      try {
        wait();
      } catch (InterruptedException e) {
        throw new CancelledException();
      }
    }
    return !abandoned;
  }

  synchronized void deliver(int index, T result) {
    early.put(index, result);
    for (T due = early.remove(next); due != null && !abandoned; due = early.remove(next)) {
      collector.accept(due, next++);
    }
    notifyAll();
  }

  synchronized void abandon() {
    abandoned = true;
    notifyAll();
  }
}
