package org.dgpnodes.report;

import java.util.ArrayList;
import java.util.List;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.goal.Answer;
import org.dgpnodes.goal.BestDesigns;
import org.dgpnodes.goal.Optima;
import org.dgpnodes.goal.RiskAssessment;
import org.dgpnodes.goal.RobustDesigns;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;

/** The pictures that go with an answer. */
public final class AnswerPictures {
  private AnswerPictures() {}

  public static List<Picture> of(Surrogate model, Answer answer, Work work) {
    if (answer instanceof BestDesigns designs) {
      return of(model, designs, work);
    }
    if (answer instanceof RobustDesigns designs) {
      return RobustPictures.of(designs);
    }
    if (answer instanceof RiskAssessment risk) {
      return List.of(
          DistributionPictures.responses(
              risk.scatter(),
              risk.question().requirements(),
              "How each response scatters. What lies beyond a limit is the risk."),
          DistributionPictures.failures(risk.space(), risk.points(), risk.failing()));
    }
    return answer instanceof Answer.Sides sides
        ? sides.question().quantities().stream()
            .map(each -> new ModelPictures(model, each, work).limit(sides.question().level()))
            .toList()
        : List.of();
  }

  private static List<Picture> of(Surrogate model, BestDesigns designs, Work work) {
    Question question = designs.question();
    Quantity objective = question.objectives().get(0).quantity();
    Optima.Listed last = designs.listed().get(designs.listed().size() - 1);
    DesignPictures runs =
        new DesignPictures(
            model,
            question,
            designs.acceptable() && last.run() < 0 ? designs.predicted() : null,
            last.name());
    List<Picture> pictures = new ArrayList<>();
    if (question.objectives().size() > 1) {
      pictures.add(runs.front());
    } else if (designs.acceptable()) {
      pictures.add(
          new ModelPictures(model, objective, work).through(designs.predicted(), last.name()));
    }
    if (pictures.isEmpty()
        || question.requirements().stream()
            .anyMatch(each -> each.ranged() && !each.quantity().sameAs(objective))) {
      pictures.add(runs.requirements());
    }
    if (question.objectives().size() == 1 && designs.acceptable()) {
      question.responses().stream()
          .map(model::emulator)
          .filter(each -> each.curve().isPresent())
          .map(
              each ->
                  new CurvePictures(each, work)
                      .at(
                          Columns.point(designs.predicted().points(), 0),
                          "at the design '" + last.name() + "'"))
          .forEach(pictures::add);
    }
    return pictures;
  }
}
