package org.dgpnodes.cli;

import java.io.PrintStream;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.SettingMention;

/** Progress on standard error. The moving line is drawn only for a person at a terminal. */
final class Terminal implements Progress {
  private static final long REDRAW_NANOS = 200_000_000;

  private final Set<String> warned = ConcurrentHashMap.newKeySet();
  private final PrintStream err;
  private final boolean interactive;
  private volatile boolean cancelled;
  private long lastDrawn = System.nanoTime();
  private int drawnLength;

  Terminal(PrintStream err, boolean interactive) {
    this.err = err;
    this.interactive = interactive;
  }

  @Override
  public synchronized void advance(double fraction, String activity) {
    if (interactive && System.nanoTime() - lastDrawn > REDRAW_NANOS) {
      clear();
      String line = activity + ": " + Math.round(100 * fraction) + "%";
      err.print(line);
      err.flush();
      drawnLength = line.length();
      lastDrawn = System.nanoTime();
    }
  }

  /** A sentence of an answer that has been given as a warning is not repeated. */
  @Override
  public void note(String message) {
    if (!warned.contains(message)) {
      print(message);
    }
  }

  /** Control characters from a file or a program could otherwise command the terminal. */
  private synchronized void print(String message) {
    clear();
    err.println(SettingMention.asFlags(message).replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?"));
  }

  @Override
  public void warn(String message) {
    if (warned.add(message)) {
      print("Warning: " + message);
    }
  }

  @Override
  public boolean cancelled() {
    return cancelled;
  }

  void cancel() {
    cancelled = true;
  }

  synchronized void clear() {
    if (drawnLength > 0) {
      err.print("\r" + " ".repeat(drawnLength) + "\r");
    }
    drawnLength = 0;
  }
}
