package org.dgpnodes.steps;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * What one call gives to a study. A call that names a simulator with its bounds states the whole
 * study. Any other changes what the study's folder holds.
 *
 * @param settings only those that were given
 * @param tables by the name of the flag that gives each; empty to remove the one that is held
 * @param files those from which the bounds and tables were read, by the same names
 * @param code a simulator in Java, which no folder can hold
 */
public record StudyCall(
    Settings settings,
    @Nullable InputSpace bounds,
    Map<String, Optional<Table>> tables,
    Map<String, Path> files,
    @Nullable Function<Settings, Simulator> code) {
  public static final String BOUNDS = "bounds";
  public static final String TABLE = "table";
  public static final String CANDIDATES = "candidates";
  public static final String TEST = "test";
  public static final String MEASURED = "measured";
  public static final String EXISTING = "existing";

  public static StudyCall of(Settings settings, @Nullable InputSpace bounds) {
    return new StudyCall(settings, bounds, Map.of(), Map.of(), null);
  }

  /** The same call with a further table, unless that is null. */
  public StudyCall with(String name, @Nullable Table table) {
    Map<String, Optional<Table>> all = new HashMap<>(tables);
    if (table != null) {
      all.put(name, Optional.of(table));
    }
    return new StudyCall(settings, bounds, all, files, code);
  }

  public StudyCall with(Settings other) {
    return new StudyCall(other, bounds, tables, files, code);
  }

  public StudyCall within(@Nullable InputSpace other) {
    return new StudyCall(settings, other, tables, files, code);
  }

  @Nullable Table table(String name) {
    return tables.getOrDefault(name, Optional.empty()).orElse(null);
  }

  boolean gives(Option<?> option) {
    return settings.texts().containsKey(option.key());
  }

  boolean namesProgram() {
    return gives(External.COMMAND) || gives(Fmus.FILE);
  }

  boolean namesSimulator() {
    return code != null || table(TABLE) != null || gives(Simulate.BENCHMARK) || namesProgram();
  }

  boolean whole() {
    return namesSimulator() && (bounds != null || !(namesProgram() || code != null));
  }
}
