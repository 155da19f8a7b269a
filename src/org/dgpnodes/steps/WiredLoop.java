package org.dgpnodes.steps;

import java.util.List;
import java.util.Optional;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Words;
import org.dgpnodes.data.Schema;
import org.dgpnodes.folder.Rewiring;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.simulate.process.CommandSimulator;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Heading;

/** The settings that only the nodes of a wired loop have, and the columns that they must pass. */
public final class WiredLoop {
  public static final Option<Boolean> KEEP =
      Options.flag(
              "keep",
              "Keep the runs in a folder",
              "Record each run as it ends. After a change, a reset or a cancel, the loop then goes"
                  + " on from the runs that it has, and makes none of them again.",
              true)
          .formerly("false");

  public static final Option<String> FOLDER =
      Options.text(
          Editor.Kind.FOLDER,
          Learn.FOLDER.key(),
          Learn.FOLDER.label(),
          "It holds the runs, the model and the report. To start afresh, name a new one, such as"
              + " data/second-try. If empty: a folder of this loop's own in the workflow's data"
              + " folder.",
          "");

  public static final Option<Boolean> VERIFY =
      Options.flag(
          "verify",
          "End with a run at the predicted optimum",
          "In a search for one best design, make one run beyond the budget to check the answer."
              + " Verify Optimum then shows it beside the prediction.",
          false);

  public static final Option<Rewiring.Policy> CHANGED =
      Options.choice(
              "changed-simulator",
              "If the simulator's nodes have changed",
              "The loop can stop, keep the earlier runs with a warning, or put their points through"
                  + " the simulator again. An External Simulator whose command and templates are"
                  + " the same then only reads its stored outputs.",
              Rewiring.Policy.STOP)
          .forExperts();

  public static final Option<Boolean> OWN_PICKS =
      Options.flag(
              "own-picks",
              "My own nodes pick from the scored candidates",
              "Allow the second output to lead to a loop's simulator. Every row that gets there is"
                  + " run.",
              false)
          .formerly("true")
          .forExperts();

  public static final Option<String> REPORT =
      Options.text(
          Editor.Kind.FILE,
          "report",
          "Save the report as",
          "An HTML file, such as data/report.html, which works offline and can be sent to a"
              + " colleague. The study's folder has it too, as report.html.",
          "");

  /** The options of the node that starts a loop. */
  public static final List<Option<?>> START_OPTIONS =
      Options.join(Loop.OPTIONS, List.of(KEEP, FOLDER, VERIFY, CHANGED, Learn.SHARED));

  private WiredLoop() {}

  /** Fails unless the columns that a loop's simulator gives are those that its study needs. */
  public static void checkColumns(Schema study, List<Heading> given) {
    List<String> names = Heading.names(given);
    for (String name : study.all()) {
      if (study.responses().contains(name)
          ? !CurveColumns.hold(names, name)
          : Heading.find(names, name) < 0) {
        throw new BadInputException(
            "The simulator gives Update DGP no column '"
                + name
                + "'. Its columns are: "
                + String.join(", ", names)
                + (study.responses().contains(name)
                    ? ". Give that result the name that it has in the study, or change the study's"
                        + " responses."
                    : ". It must keep the columns of the inputs."));
      }
    }
  }

  /** Says how the responses that a program's rules read differ from those of its study. */
  public static Optional<String> unread(List<String> study, Simulator simulator) {
    List<String> read = simulator.responses();
    boolean ofFmu =
        simulator instanceof CommandSimulator command && command.program().first() != null;
    List<String> lacking = study.stream().filter(name -> Heading.find(read, name) < 0).toList();
    List<String> extra = read.stream().filter(name -> Heading.find(study, name) < 0).toList();
    if (!lacking.isEmpty()) {
      return Optional.of(
          "The study needs "
              + Words.and(lacking.stream())
              + (ofFmu
                  ? ", which the FMU does not give yet. Add each to the setting 'output', as in: "
                      + lacking.get(0)
                      + " = a variable."
                  : ", which no rule reads yet. Press Try one run, and pick each from the"
                      + " output."));
    }
    return extra.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Recorded in the study's folder, but not modelled: "
                + Words.and(extra.stream())
                + ". To model a response, add it to those of the study. No run is made again.");
  }
}
