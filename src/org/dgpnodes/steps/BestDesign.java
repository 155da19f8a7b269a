package org.dgpnodes.steps;

import java.util.List;
import java.util.Optional;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.goal.DesignTable;
import org.dgpnodes.goal.Optima;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.AnswerPictures;
import org.dgpnodes.report.Picture;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** Reports the best feasible runs, and the optimum or the front that the model predicts. */
public final class BestDesign {
  public static final Option<Integer> DIGITS =
      Options.automatic(
              "digits",
              "Digits of the amounts",
              "Round the predicted designs, within the rules, to this many digits of each input's"
                  + " range; auto keeps them all.",
              2,
              8)
          .forExperts();
  public static final List<Option<?>> OPTIONS =
      Options.join(
          List.of(
              QuestionOptions.MINIMISE,
              QuestionOptions.MAXIMISE,
              QuestionOptions.REQUIRE,
              QuestionOptions.DEFINE,
              Common.GOAL,
              Common.WHERE,
              QuestionOptions.HELD,
              DIGITS),
          Common.POSTERIOR);

  private BestDesign() {}

  /** A row for each design, and the same in words. */
  public record Result(Table table, List<String> text, List<Picture> pictures) {}

  /** The columns of the table. It fails unless the settings or the model say what is best. */
  public static List<Heading> headings(Outline model, Settings settings) {
    Outline asked = asked(model, settings);
    return DesignTable.headings(asked.vocabulary(), asked.question());
  }

  public static Result run(Surrogate given, Settings settings, Work work) {
    Surrogate model =
        QuestionOptions.put(
            given.where(Common.rules(settings)), asked(given.outline(), settings), settings, work);
    Optima designs =
        Optima.of(
            Common.posterior(model, settings),
            (Question.BestDesigns) model.question(),
            Math.max(0, settings.get(DIGITS)),
            work);
    return new Result(
        designs.table(),
        designs.text(),
        AnswerPictures.of(model, designs, Common.work(settings, Progress.SILENT)));
  }

  private static Outline asked(Outline model, Settings settings) {
    return QuestionOptions.asked(model, Optional.of(Question.Kind.BEST_DESIGNS), settings);
  }
}
