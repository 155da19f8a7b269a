package org.dgpnodes.knime;

import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Fmus;

/** Lays out the choice between a command and an FMU, alike in both nodes that run them. */
public final class ProgramForm {
  private ProgramForm() {}

  /** The fields of the other kind are hidden, unless they hold something that must be removed. */
  public static Form layOut(Form form) {
    Condition fmu = Condition.isSet(Fmus.FILE);
    Condition ownRules =
        Condition.hasSeveralRows(External.READ)
            .or(Condition.hasRowWith(External.READ, "name", "y").not())
            .or(Condition.hasRowWith(External.READ, "method", "last").not());
    for (Option<?> detail : Fmus.DETAILS) {
      form.showIf(
          fmu.or(
              detail.editor().kind() == Editor.Kind.LIST
                  ? Condition.hasEntries(detail)
                  : Condition.isSet(detail)),
          detail);
    }
    return form.section(
            "Program",
            External.COMMAND,
            Fmus.FILE,
            External.THEN,
            External.TEMPLATES,
            External.STDIN)
        .section("Running the FMU", Fmus.OUTPUT, Fmus.SET, Fmus.STOP, Fmus.STEP)
        .showIf(fmu.not().or(Condition.isSet(External.COMMAND)), External.COMMAND)
        .showIf(fmu.not().or(ownRules).or(Condition.hasEntries(External.THEN)), External.READ);
  }
}
