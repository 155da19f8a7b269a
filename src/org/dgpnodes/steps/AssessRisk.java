package org.dgpnodes.steps;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.goal.RiskAssessment;
import org.dgpnodes.goal.RobustDesigns;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.AnswerPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.InputValues;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.space.Rule;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Tells how the responses scatter, and how likely the requirements are to be broken. */
public final class AssessRisk {
  public static final Option<Integer> SAMPLES =
      Options.integer(
              "samples",
              "Samples",
              "More samples narrow the part of the interval that is sampling error.",
              RiskAssessment.USUAL_SAMPLE,
              256,
              1 << 20)
          .forExperts();
  public static final Option<String> AT =
      Options.text(
          Editor.Kind.LINES,
          "at",
          "The design",
          "Values that have been chosen, such as width = 2.4. A design input scatters round its"
              + " value, and any other has it exactly. Give one on each line, or repeat the flag."
              + " If empty, a model that seeks a design under scatter takes its predicted optimum.",
          "");
  public static final List<Option<?>> OPTIONS =
      Options.join(
          List.of(
              QuestionOptions.REQUIRE, AT, QuestionOptions.DEFINE, QuestionOptions.HELD, SAMPLES),
          Common.POSTERIOR);

  private AssessRisk() {}

  /** The risk, each response's distribution, and the risk and its assumptions in words. */
  public record Result(Table metrics, Table responses, String text, List<Picture> pictures) {}

  /** Fails unless the settings or the model hold requirements. */
  public static Outline asked(Outline model, Settings settings) {
    return QuestionOptions.asked(model, Optional.of(Question.Kind.RISK), settings);
  }

  /** Any {@code bounds} replace the model's own distributions, for the inputs that they list. */
  public static Result run(
      Surrogate given, @Nullable InputSpace bounds, Settings settings, Work work) {
    Surrogate model = QuestionOptions.put(given, asked(given.outline(), settings), settings, work);
    JointDistribution inputs =
        bounds == null
            ? JointDistribution.of(model.space())
            : JointDistribution.of(model.space(), bounds);
    Map<Integer, Double> design =
        settings.get(AT).isBlank() && settings.get(QuestionOptions.HELD)
            ? RobustDesigns.optimumFor(inputs, Common.posterior(given, settings), work)
            : InputValues.read(Rule.split(settings.get(AT)), model.space(), "chosen input");
    RiskAssessment risk =
        RiskAssessment.of(
            Common.posterior(model, settings),
            inputs.choosing(design),
            settings.get(SAMPLES),
            work);
    return new Result(
        risk.metrics(),
        risk.responses(),
        String.join("\n", risk.text()),
        AnswerPictures.of(model, risk, Common.work(settings, Progress.SILENT)));
  }
}
