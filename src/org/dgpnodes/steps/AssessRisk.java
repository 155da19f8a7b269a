package org.dgpnodes.steps;

import java.util.List;
import java.util.Optional;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.goal.RiskAssessment;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.AnswerPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.space.InputSpace;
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
  public static final List<Option<?>> OPTIONS =
      Options.join(
          List.of(QuestionOptions.REQUIRE, QuestionOptions.DEFINE, QuestionOptions.HELD, SAMPLES),
          Common.POSTERIOR);

  private AssessRisk() {}

  /** The risk, each response's distribution, and the risk in words. */
  public record Result(Table metrics, Table responses, String text, List<Picture> pictures) {}

  /** Fails unless the settings or the model hold requirements. */
  public static Outline asked(Outline model, Settings settings) {
    return QuestionOptions.asked(model, Optional.of(Question.Kind.RISK), settings);
  }

  /** Any {@code bounds} replace the model's own distributions, for the inputs that they list. */
  public static Result run(
      Surrogate given, @Nullable InputSpace bounds, Settings settings, Work work) {
    Surrogate model = QuestionOptions.put(given, asked(given.outline(), settings), settings, work);
    RiskAssessment risk =
        RiskAssessment.of(Common.posterior(model, settings), bounds, settings.get(SAMPLES), work);
    return new Result(
        risk.metrics(),
        risk.responses(),
        risk.text().get(0),
        AnswerPictures.of(model, risk, Common.work(settings, Progress.SILENT)));
  }
}
