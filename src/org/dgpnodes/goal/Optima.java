package org.dgpnodes.goal;

import java.util.List;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.table.Table;

/** The answer to a search for the best designs, with or without scatter. */
public sealed interface Optima extends Answer permits BestDesigns, RobustDesigns {
  /**
   * Searches the posterior, and warns of whatever would make the answer wrong.
   *
   * @param digits of each input's range to which the designs are rounded, or 0 to keep them all
   */
  static Optima of(Posterior posterior, Question.BestDesigns question, int digits, Work work) {
    return posterior.model().seeksRobustDesign()
        ? RobustDesigns.of(posterior, question, digits, work)
        : BestDesigns.of(posterior, question, digits, work);
  }

  Question.BestDesigns question();

  /** The prediction at the predicted designs themselves. */
  Prediction predicted();

  /** A row for each design, under {@link DesignTable#headings}. */
  Table table();

  /** The same designs as people are shown them. */
  List<Listed> listed();

  /**
   * One design for people.
   *
   * @param run its place among the model's runs, or -1 if it has not been run
   * @param point with the digits that matter
   */
  record Listed(String name, int run, double[] point) {}
}
