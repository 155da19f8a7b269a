package org.dgpnodes.simulate.fmu.runner;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;

/** Makes one run of an FMU, as the job file in the working folder describes it. */
public final class FmuRunner {
  public static final String JOB = ".fmu-job";

  /** An FMU may hold a parameter in single precision, or in another unit. */
  private static final double ROUNDING = 1e-6;

  private final Properties job = new Properties();
  private double time = Double.NaN;

  private FmuRunner() throws IOException {
    try (InputStream in = Files.newInputStream(Path.of(JOB))) {
      job.load(in);
    }
  }

  /** A crash leaves no time to say so, so that reason is written first and taken back later. */
  public static void main(String[] args) throws IOException {
    FmuRunner runner = new FmuRunner();
    Path reason =
        Files.writeString(Path.of(runner.text("reason")), "the FMU crashed, or ended its process");
    String failure = runner.attempt();
    if (failure.isEmpty()) {
      Files.delete(reason);
    } else {
      Files.writeString(reason, failure);
    }
    System.exit(failure.isEmpty() ? 0 : 1);
  }

  /** Returns why the run failed, if it did. */
  private String attempt() {
    try {
      simulate(load());
      return "";
    } catch (RunFailure e) {
      return e.getMessage() + (Double.isNaN(time) ? "" : ", at the time " + (float) time);
    } catch (UnsatisfiedLinkError e) {
      return "the FMU could not be started: "
          + String.valueOf(e.getMessage()).lines().limit(2).collect(Collectors.joining(" "));
    } catch (IOException e) {
      return "the FMU's outputs could not be written: " + e.getMessage();
    }
  }

  private Instance load() {
    Path folder = Path.of(text("folder")).toAbsolutePath().normalize();
    NativeLibrary library = NativeLibrary.getInstance(folder.resolve(text("library")).toString());
    Path resources = folder.resolve("resources");
    return text("version").equals("2")
        ? new Fmi2(library, text("token"), resources)
        : new Fmi3(library, text("token"), resources);
  }

  private void simulate(Instance model) throws IOException {
    double start = number("start");
    double stop = number("stop");
    double step = number("step");
    long steps = Long.parseLong(text("steps"));
    boolean even = text("even").equals("true");
    // Rounding must not carry the last of some even steps past the time that was announced.
    initialise(
        model, start, even ? Math.max(stop, start + (double) (steps - 1) * step + step) : stop);
    List<Slot> slots = keys("get").stream().map(key -> Slot.parse(text(key))).toList();
    try (Writer table = Files.newBufferedWriter(Path.of(text("table")))) {
      table.write(text("header"));
      time = start;
      record(model, slots, table);
      for (long done = 1; done <= steps; done++) {
        double next = done == steps ? stop : start + (double) done * step;
        double ended = model.step(time, even ? step : next - time);
        time = Double.isNaN(ended) ? next : ended;
        record(model, slots, table);
        if (!Double.isNaN(ended)) {
          System.out.println("The FMU ended the simulation itself, at the time " + ended + ".");
          break;
        }
      }
    }
    model.finish();
  }

  /** Inputs are set during the initialisation, and all else before it. */
  private void initialise(Instance model, double start, double stop) {
    set(model, false);
    model.enterInitialisation(number("tolerance"), start, stop);
    set(model, true);
    model.exitInitialisation();
    for (String key : keys("set")) {
      Slot slot = Slot.parse(text(key));
      if (text(key + ".kind").equals("parameter") && !slot.type().equals("String")) {
        String kept = model.get(slot);
        double given = number(key + ".value");
        if (!(Math.abs(Double.parseDouble(kept) - given) <= ROUNDING * Math.abs(given))) {
          throw new RunFailure(
              "the FMU changed '"
                  + text(key + ".name")
                  + "' from "
                  + text(key + ".value")
                  + " to "
                  + kept
                  + ", so this is not the run that was asked for");
        }
      }
    }
  }

  private void set(Instance model, boolean inputs) {
    for (String key : keys("set")) {
      if (text(key + ".kind").equals("input") == inputs) {
        try {
          model.set(Slot.parse(text(key)), text(key + ".value"));
        } catch (RunFailure e) {
          throw new RunFailure(
              e.getMessage() + ", for " + text(key + ".name") + " = " + text(key + ".value"));
        }
      }
    }
  }

  private void record(Instance model, List<Slot> slots, Writer table) throws IOException {
    // Three steps of 0.05 are 0.15000000000000002, which would end up in the names of columns.
    StringBuilder row =
        new StringBuilder().append(new BigDecimal(time).round(new MathContext(15)).doubleValue());
    slots.forEach(slot -> row.append(',').append(model.get(slot)));
    table.append(row).append('\n');
  }

  private List<String> keys(String prefix) {
    List<String> keys = new ArrayList<>();
    while (job.containsKey(prefix + keys.size())) {
      keys.add(prefix + keys.size());
    }
    return keys;
  }

  private String text(String key) {
    return job.getProperty(key, "");
  }

  private double number(String key) {
    return Double.parseDouble(text(key));
  }
}
