package org.dgpnodes.simulate.fmu.runner;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import java.io.File;
import java.nio.file.Path;

/** The calls of FMI 3 for co-simulation. Its Booleans are single bytes. */
final class Fmi3 extends Instance {
  private static final byte NO = 0;
  private static final byte YES = 1;

  /** With no event mode and no early return, the FMU handles its events within a step. */
  Fmi3(NativeLibrary library, String token, Path resources) {
    super(library, "fmi3");
    instantiate(
        "InstantiateCoSimulation",
        text("run"),
        text(token),
        text(resources + File.separator),
        NO,
        NO,
        NO,
        NO,
        null,
        0L,
        null,
        lend(new Logger3()),
        null);
  }

  @Override
  void enterInitialisation(double tolerance, double start, double stop) {
    call(
        "EnterInitializationMode",
        tolerance > 0 ? YES : NO,
        tolerance > 0 ? tolerance : 0.0,
        start,
        YES,
        stop);
  }

  @Override
  double step(double time, double size) {
    byte[] ended = new byte[1];
    double[] reached = {time + size};
    int status = status("DoStep", time, size, YES, new byte[1], ended, new byte[1], reached);
    if (status != DISCARD || ended[0] == NO) {
      check("DoStep", status);
    }
    return ended[0] == NO ? Double.NaN : reached[0];
  }

  /** An array is set as a whole, so its other elements are read first. */
  @Override
  void set(Slot slot, String value) {
    Memory room = slot.room();
    if (slot.count() > 1) {
      transfer("Get", slot, room);
    }
    transfer("Set", slot, filled(stored(slot), value, room));
  }

  @Override
  String get(Slot slot) {
    try (Memory room = slot.room()) {
      transfer("Get", slot, room);
      return stored(slot).take(room);
    }
  }

  private void transfer(String verb, Slot slot, Memory room) {
    call(verb + stored(slot).type(), new int[] {slot.reference()}, 1L, room, (long) slot.count());
  }

  private static Slot stored(Slot slot) {
    return slot.type().equals("Enumeration") ? slot.as("Int64") : slot;
  }
}
