package org.dgpnodes.driver;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;

/**
 * Runs one scenario inside KNIME. It reaches the nodes only as a user does, through the workflow.
 */
public final class Driver implements IApplication {

  private interface Scenario {
    void run(Path out) throws Exception;
  }

  private static final Map<String, List<Scenario>> SCENARIOS =
      Map.ofEntries(
          named("every-node", EveryNode::run),
          named("trial", TrialNodes::serve),
          named("web", Showroom::serve),
          named("conventions", Conventions::run, Components::run),
          named("airfoil", Studies::airfoil),
          named("long-loop", Studies::longLoop),
          named("table-loop", Studies::tableLoop),
          named("ngspice", Programs::ngspice, ChainStudy::run, CoarseStudy::run),
          named("amplifier", Programs::amplifier),
          named("formulas", FormulaStudies::run),
          named("cancel", Programs::cancelAndResume),
          named("kept-loops", KeptLoops::run, OlderLoops::run),
          named("mistakes", Mistakes::run),
          named("tube", TubeStudy::run),
          named("beam", BeamStudy::run),
          named("study-node", StudyNode::run),
          named("questions", QuestionNodes::run),
          named("by-hand", Laboratory::run, MarkedResults::run),
          named("curves", CurveNodes::run, FilterCalibration::run),
          named("awkward", AwkwardTables::run),
          named(
              "write-templates",
              Examples::write,
              OwnFiles::write,
              Laboratory::write,
              FilterCalibration::write,
              ChainStudy::write,
              FmuStudy::write,
              CoarseStudy::write,
              OwnSimulators::write),
          named("run-templates", Archives::runTemplates, FmuStudy::run),
          named("write-fixture", Archives::writeFixture),
          named("open-fixture", Archives::openFixtures));

  private static Map.Entry<String, List<Scenario>> named(String name, Scenario... parts) {
    return Map.entry(name, List.of(parts));
  }

  @Override
  public Object start(IApplicationContext context) throws Exception {
    String[] args = (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    try {
      if (!SCENARIOS.containsKey(args[0])) {
        throw new IllegalArgumentException(args[0]);
      }
      for (Scenario part : SCENARIOS.get(args[0])) {
        part.run(Path.of(args[1]));
      }
      return EXIT_OK;
    } catch (Exception | Error failure) {
      failure.printStackTrace(System.out);
    }
    return 1;
  }

  @Override
  public void stop() {}

  static void checkSays(String message, String... parts) {
    check(Stream.of(parts).allMatch(message::contains), List.of(parts) + " is not in: " + message);
  }

  static void check(boolean condition, Object message) {
    if (!condition) {
      throw new AssertionError(message);
    }
  }
}
