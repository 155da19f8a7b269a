package org.dgpnodes.cli;

import java.util.List;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.steps.AssessRisk;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.table.Table;

/** The subcommands that carry the inputs' scatter through a model, forwards and backwards. */
final class QuestionCommands {
  private static final Command.Flag BOUNDS =
      Command.Flag.optional(
          "bounds",
          "BOUNDS.csv",
          "Distributions to use in place of the model's, as in any bounds file.");

  private static final Command.Flag PICTURES =
      Command.Flag.optional("pictures", "DIR", "Also save pictures, as PNG files in this folder.");

  static final Command RISK =
      new Command(
          "risk",
          "dgp risk model.dgp --require 'stress <= 250' --bounds scatter.csv",
          "Estimate the probability that a requirement is broken.",
          List.of("MODEL.dgp"),
          List.of(
              BOUNDS,
              Command.Flag.optional(
                  "responses", "OUT.csv", "Also write each response's distribution."),
              PICTURES),
          AssessRisk.OPTIONS,
          QuestionCommands::risk);
  static final Command CALIBRATE =
      new Command(
          "calibrate",
          "dgp calibrate model.dgp measured.csv --posterior sample.csv",
          "Find the inputs behind measurements, given as response,value,sd and any conditions.",
          List.of("MODEL.dgp", "MEASURED.csv"),
          List.of(
              BOUNDS,
              Command.Flag.optional("posterior", "OUT.csv", "Also write the posterior sample."),
              Command.Flag.optional(
                  "conditions", "NEW.csv", "Conditions under which to predict a new measurement."),
              Command.Flag.optional("predictions", "OUT.csv", "Where to write those predictions."),
              PICTURES),
          Calibrate.OPTIONS,
          QuestionCommands::calibrate);

  private QuestionCommands() {}

  private static void risk(Call call) {

    AssessRisk.Result result =
        AssessRisk.run(call.model(), call.bounds(), call.settings, call.work);
    call.print(result.metrics());
    call.work.progress().note(result.text());
    call.save("responses", result::responses);
    call.savePictures(result::pictures);
  }

  private static void calibrate(Call call) {

    if (call.has("conditions") != call.has("predictions")) {
      throw new BadInputException("--conditions and --predictions go together.");
    }
    Table conditions = call.optionalTable("conditions");
    Calibrate.Result result =
        Calibrate.run(
            call.model(), call.table(1), conditions, call.bounds(), call.settings, call.work);
    call.print(result.summary());
    result.text().forEach(call.work.progress()::note);
    call.save("posterior", result::sample);
    if (conditions != null) {
      call.save("predictions", () -> conditions.overlay(result.predictions()));
    }
    call.savePictures(result::pictures);
  }
}
