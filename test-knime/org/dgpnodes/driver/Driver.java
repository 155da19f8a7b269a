package org.dgpnodes.driver;

import java.nio.file.Path;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;

/**
 * Runs one scenario inside KNIME. It reaches the nodes only as a user does, through the workflow.
 */
public final class Driver implements IApplication {

  @Override
  public Object start(IApplicationContext context) throws Exception {
    String[] args = (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    Path out = Path.of(args[1]);
    try {
      switch (args[0]) {
        case "every-node" -> EveryNode.run(out);
        case "web" -> Showroom.serve(out);
        case "conventions" -> {
          Conventions.run(out);
          Components.run(out);
        }
        case "airfoil" -> Studies.airfoil(out);
        case "long-loop" -> Studies.longLoop(out);
        case "table-loop" -> Studies.tableLoop(out);
        case "ngspice" -> Programs.ngspice(out);
        case "amplifier" -> Programs.amplifier(out);
        case "formulas" -> FormulaStudies.run(out);
        case "cancel" -> Programs.cancelAndResume(out);
        case "study-node" -> StudyNode.run(out);
        case "questions" -> QuestionNodes.run(out);
        case "awkward" -> AwkwardTables.run(out);
        case "write-templates" -> {
          Examples.write(out);
          QuestionExamples.write(out);
          OwnFiles.write(out);
          OwnSimulators.write(out);
        }
        case "run-templates" -> Archives.runTemplates(out);
        case "write-fixture" -> Archives.writeFixture(out);
        case "open-fixture" -> Archives.openFixtures(out);
        default -> throw new IllegalArgumentException(args[0]);
      }
      return EXIT_OK;
    } catch (Exception | Error failure) {
      failure.printStackTrace(System.out);
    }
    return 1;
  }

  @Override
  public void stop() {}

  static void check(boolean condition, Object message) {
    if (!condition) {
      throw new AssertionError(message);
    }
  }
}
