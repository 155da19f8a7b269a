package org.dgpnodes.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Common;

/** Runs a step for the API: it checks the options, gathers the messages and translates errors. */
final class Calls {
  private Calls() {}

  /** Every call takes a seed and a thread count. Interrupting the calling thread cancels it. */
  static <T> Result<T> run(
      Options options, List<Option<?>> own, BiFunction<Settings, Work, T> step) {
    List<Option<?>> known =
        Stream.concat(own.stream(), Stream.of(Common.SEED, Common.THREADS)).toList();
    Messages messages = new Messages();
    T value = run(options.texts(), known, messages, step);
    return new Result<>(value, messages.warnings.stream().distinct().toList(), messages.notes);
  }

  static <T> T run(
      Map<String, String> options,
      List<Option<?>> known,
      Progress progress,
      BiFunction<Settings, Work, T> step) {
    for (String key : options.keySet()) {
      if (known.stream().noneMatch(option -> option.key().equals(key))) {
        throw new IllegalArgumentException("There is no option '" + key + "' here.");
      }
    }
    return translated(
        () -> {
          Settings settings = new Settings(options, Path.of("")).checked(known);
          return step.apply(settings, Common.work(settings, progress));
        });
  }

  static <T> T translated(Supplier<T> action) {
    try {
      return action.get();
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    } catch (CancelledException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The thread was interrupted.");
    }
  }

  private static final class Messages implements Progress {
    private final Thread caller = Thread.currentThread();
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final List<String> notes = new CopyOnWriteArrayList<>();

    @Override
    public void note(String message) {
      notes.add(message);
    }

    @Override
    public void warn(String message) {
      warnings.add(message);
    }

    @Override
    public boolean cancelled() {
      return caller.isInterrupted();
    }
  }
}
