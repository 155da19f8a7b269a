package org.dgpnodes.simulate.fmu.runner;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A running model, and what the calls of the two versions of FMI have in common. */
abstract class Instance {
  /** The statuses are the same in both. The two before this one mean success. */
  static final int DISCARD = 2;

  private final NativeLibrary library;
  private final String prefix;

  /** The FMU may use these for as long as it lives, so they must not be collected. */
  private final List<Object> lent = new ArrayList<>();

  private @Nullable Pointer handle;

  Instance(NativeLibrary library, String prefix) {
    this.library = library;
    this.prefix = prefix;
  }

  /** {@code tolerance} is NaN for the FMU's own. */
  abstract void enterInitialisation(double tolerance, double start, double stop);

  /** Returns NaN, or the time at which the model has ended the simulation by itself. */
  abstract double step(double time, double size);

  abstract void set(Slot slot, String value);

  abstract String get(Slot slot);

  final void exitInitialisation() {
    call("ExitInitializationMode");
  }

  final void finish() {
    call("Terminate");
    library.getFunction(prefix + "FreeInstance").invokeVoid(new Object[] {handle});
  }

  final void instantiate(String function, @Nullable Object... arguments) {
    handle = library.getFunction(prefix + function).invokePointer(arguments);
    if (handle == null) {
      throw new RunFailure("the FMU could not be started, since " + prefix + function + " failed");
    }
  }

  /** Calls a function of the instance, and returns its status. */
  final int status(String function, Object... arguments) {
    Object[] all = new Object[arguments.length + 1];
    all[0] = handle;
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    return library.getFunction(prefix + function).invokeInt(all);
  }

  final void call(String function, Object... arguments) {
    check(function, status(function, arguments));
  }

  final void check(String function, int status) {
    if (status < 0 || status >= DISCARD) {
      throw new RunFailure(
          "the FMU "
              + (status == DISCARD ? "gave up" : "reported an error")
              + " in "
              + prefix
              + function);
    }
  }

  final <T> T lend(T object) {
    lent.add(object);
    return object;
  }

  /** A C string that outlives the call, since some FMUs keep the pointer and make no copy. */
  final Memory text(String text) {
    Memory bytes = lend(new Memory(text.getBytes(StandardCharsets.UTF_8).length + 1L));
    bytes.setString(0, text, "UTF-8");
    return bytes;
  }

  /** Puts a value into room for its array. */
  final Memory filled(Slot slot, String value, Memory room) {
    if (slot.type().equals("String")) {
      room.setPointer(0, text(value));
    } else {
      slot.put(value, room);
    }
    return room;
  }

  static void log(int status, String message) {
    (status == 0 ? System.out : System.err).println(message.strip());
  }
}
