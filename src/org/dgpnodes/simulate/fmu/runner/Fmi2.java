package org.dgpnodes.simulate.fmu.runner;

import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.file.Path;

/** The calls of FMI 2 for co-simulation. Its Booleans and enumerations are C ints. */
final class Fmi2 extends Instance {
  private static final int CO_SIMULATION = 1;
  private static final int LAST_SUCCESSFUL_TIME = 2;
  private static final int TERMINATED = 3;

  Fmi2(NativeLibrary library, String token, Path resources) {
    super(library, "fmi2");
    NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
    // The logger, two functions for memory, and two pointers that may be null.
    Memory callbacks = lend(new Memory(5L * Native.POINTER_SIZE));
    callbacks.clear();
    callbacks.setPointer(0, CallbackReference.getFunctionPointer(lend(new Logger2())));
    callbacks.setPointer(Native.POINTER_SIZE, c.getFunction("calloc"));
    callbacks.setPointer(2L * Native.POINTER_SIZE, c.getFunction("free"));
    String location = resources.toUri().toASCIIString().replaceFirst("/$", "");
    instantiate(
        "Instantiate", text("run"), CO_SIMULATION, text(token), text(location), callbacks, 0, 0);
  }

  @Override
  void enterInitialisation(double tolerance, double start, double stop) {
    call("SetupExperiment", tolerance > 0 ? 1 : 0, tolerance > 0 ? tolerance : 0.0, start, 1, stop);
    call("EnterInitializationMode");
  }

  @Override
  double step(double time, double size) {
    int status = status("DoStep", time, size, 1);
    int[] ended = new int[1];
    if (status == DISCARD && status("GetBooleanStatus", TERMINATED, ended) == 0 && ended[0] != 0) {
      double[] reached = {time + size};
      call("GetRealStatus", LAST_SUCCESSFUL_TIME, reached);
      return reached[0];
    }
    check("DoStep", status);
    return Double.NaN;
  }

  @Override
  void set(Slot slot, String value) {
    call(
        "Set" + name(slot),
        new int[] {slot.reference()},
        1L,
        filled(stored(slot), value, slot.room()));
  }

  @Override
  String get(Slot slot) {
    try (Memory room = slot.room()) {
      call("Get" + name(slot), new int[] {slot.reference()}, 1L, room);
      String value = stored(slot).take(room);
      return slot.type().equals("Boolean") && !value.equals("0") ? "1" : value;
    }
  }

  private static Slot stored(Slot slot) {
    return slot.type().equals("Boolean") || slot.type().equals("Enumeration")
        ? slot.as("Int32")
        : slot;
  }

  private static String name(Slot slot) {
    return switch (slot.type()) {
      case "Float64" -> "Real";
      case "Int32", "Enumeration" -> "Integer";
      default -> slot.type();
    };
  }
}
