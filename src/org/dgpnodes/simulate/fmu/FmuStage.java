package org.dgpnodes.simulate.fmu;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.fmu.runner.FmuRunner;
import org.dgpnodes.simulate.process.OwnStage;
import org.dgpnodes.simulate.process.RunFolder;
import org.dgpnodes.simulate.read.FmuTable;
import org.dgpnodes.space.Input;
import org.dgpnodes.table.Csv;

/** An FMU as the first stage of a run. Each input sets the variable of its name. */
public final class FmuStage implements OwnStage {
  /**
   * Outputs that nobody has asked for are recorded too, so that they can be added without a run, as
   * long as the table stays within this many numbers.
   */
  private static final int SPARE_NUMBERS = 200_000;

  /** An input of this name sets the step, so that the step can be a fidelity. */
  private static final String STEP = "time-step";

  private final Fmu fmu;
  private final ModelDescription model;
  private final List<String> needs;
  private final Experiment experiment;
  private final boolean stepIsInput;
  private final Map<String, String> held = new TreeMap<>();
  private final List<Variable> recorded;
  private final Set<Path> installed = new HashSet<>();

  /**
   * What the user asks of an FMU.
   *
   * @param held values by the names of their variables
   * @param stop NaN for the FMU's own
   * @param step NaN for the FMU's own
   */
  public record Plan(
      List<Map.Entry<String, String>> held, List<FmuOutput> outputs, double stop, double step) {}

  /** {@code columns} are the names that may be inputs, and {@code needs} as in {@link #needs}. */
  public FmuStage(Fmu fmu, Plan plan, List<String> columns, List<String> needs) {
    this.fmu = fmu;
    this.needs = needs;
    model = fmu.description;
    experiment = model.experiment().with(plan.stop(), plan.step(), model.evenSteps());
    for (Map.Entry<String, String> each : plan.held()) {
      String name = each.getKey();
      held.put(name, model.requireSettable(name).domain.encode(name, each.getValue()));
    }
    List<String> inputs = columns.stream().filter(this::uses).toList();
    stepIsInput = inputs.contains(STEP);
    if (plan.step() > 0 && stepIsInput) {
      throw new BadInputException(
          "The step is both an input and the setting 'time-step'. Give one of them.");
    }
    checkSetOnce(
        Stream.concat(
                inputs.stream().filter(name -> !name.equals(STEP)),
                plan.held().stream().map(Map.Entry::getKey))
            .toList());
    for (FmuOutput output : plan.outputs()) {
      if (inputs.contains(output.name())) {
        throw new BadInputException(
            "'"
                + output.name()
                + "' is both an input, which sets its start value, and a response. Give the"
                + " response another name in the setting 'output', as in: "
                + new FmuOutput("result", output.variable(), output.curve()).text());
      }
    }
    recorded =
        Stream.concat(
                plan.outputs().stream().map(output -> model.requireNumber(output.variable())),
                fmu.outputs().stream().limit(SPARE_NUMBERS / (experiment.steps() + 1)))
            .distinct()
            .toList();
  }

  private void checkSetOnce(List<String> names) {
    Map<String, String> byAddress = new HashMap<>();
    for (String name : names) {
      String other = byAddress.put(model.requireSettable(name).address(), name);
      if (other != null) {
        throw new BadInputException(
            "The FMU's '"
                + name
                + "' is given twice"
                + (other.equals(name) ? "" : ", since '" + other + "' is another name for it")
                + ". Make it either an input, or one entry of the setting 'set'.");
      }
    }
  }

  /** Refuses bounds within which lies a value that the FMU cannot be given. */
  public void check(Input input) {
    if (input.categorical()) {
      input.levels().forEach(level -> check(input.name(), level));
      return;
    }
    check(input.name(), Numbers.exact(input.lower()));
    check(input.name(), Numbers.exact(input.upper()));
    if (input.name().equals(STEP)) {
      return;
    }
    Domain domain = model.requireSettable(input.name()).domain;
    if (!domain.type().real() && !(input.step() >= 1 && input.step() == Math.rint(input.step()))) {
      throw new BadInputException(
          "The FMU's '"
              + input.name()
              + "' is of the type "
              + domain.type().word()
              + ". In the bounds, give it "
              + (domain.type().whole()
                  ? "a step of 1."
                  : "levels, such as "
                      + model.requireSettable(input.name()).bounds().get(5)
                      + "."));
    }
  }

  @Override
  public String name() {
    return "the FMU";
  }

  @Override
  public String identity() {
    return "the FMU "
        + model.name()
        + " with the contents "
        + fmu.digest
        + ", "
        + (stepIsInput ? experiment.inStepsOf("the input " + STEP) : experiment.text())
        + held.entrySet().stream()
            .map(each -> ", " + each.getKey() + " = " + each.getValue())
            .collect(Collectors.joining());
  }

  @Override
  public boolean uses(String input) {
    return input.equals(STEP) || model.settable(input).isPresent();
  }

  @Override
  public String whyUnused(String input) {
    return model.whyNotSettable(input);
  }

  @Override
  public void check(String input, String value) {
    if (input.equals(STEP)) {
      inStepsOf(value);
    } else {
      model.requireSettable(input).domain.encode(input, value);
    }
  }

  private Experiment inStepsOf(String step) {
    if (!(Numbers.parse(step) > 0)) {
      throw new BadInputException(
          "The input '" + STEP + "' must be a time above 0, and '" + step + "' is none.");
    }
    return experiment.with(Double.NaN, Numbers.parse(step), model.evenSteps());
  }

  @Override
  public List<String> needs() {
    return needs;
  }

  @Override
  public String output() {
    return FmuTable.FILE;
  }

  @Override
  public List<String> words() {
    return RunnerFiles.command();
  }

  @Override
  public void prepare(Path run, Point point) {
    install(run.resolveSibling(RunnerFiles.FOLDER));
    Experiment own = stepIsInput ? inStepsOf(point.get(STEP).text()) : experiment;
    Map<String, Object> job = new LinkedHashMap<>();
    job.put("folder", "../" + RunnerFiles.FOLDER + "/" + fmu.digest);
    job.put("library", fmu.library);
    job.put("version", model.version());
    job.put("token", model.token());
    job.put("start", experiment.start());
    job.put("stop", experiment.stop());
    job.put("step", own.step());
    job.put("steps", own.steps());
    job.put("even", model.evenSteps());
    job.put("tolerance", experiment.tolerance());
    job.put("reason", RunFolder.REASON);
    job.put("table", FmuTable.FILE);
    job.put(
        "header",
        Csv.join(
            Stream.of(
                Stream.concat(Stream.of(FmuTable.TIME), recorded.stream().map(Variable::name))
                    .toList())));
    for (int i = 0; i < recorded.size(); i++) {
      job.put("get" + i, recorded.get(i).address());
    }
    Map<String, String> values = new TreeMap<>(held);
    point
        .values()
        .forEach(
            (name, value) ->
                model
                    .settable(name)
                    .ifPresent(
                        variable -> values.put(name, variable.domain.encode(name, value.text()))));
    int count = 0;
    for (Map.Entry<String, String> each : values.entrySet()) {
      Variable variable = model.requireSettable(each.getKey());
      String key = "set" + count++;
      job.put(key, variable.address());
      job.put(key + ".name", each.getKey());
      job.put(key + ".kind", variable.kind.word);
      job.put(key + ".value", each.getValue());
    }
    Properties saved = new Properties();
    job.forEach((key, value) -> saved.setProperty(key, value.toString()));
    AtomicFiles.write(run.resolve(FmuRunner.JOB), out -> saved.store(out, null));
  }

  private synchronized void install(Path folder) {
    if (!installed.contains(folder)) {
      RunnerFiles.install(folder);
      fmu.unpack(folder.resolve(fmu.digest));
      installed.add(folder);
    }
  }
}
