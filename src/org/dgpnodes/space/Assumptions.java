package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Numbers;

/** What a probability takes for granted about the inputs, in words. */
public final class Assumptions {
  private Assumptions() {}

  /** A line for each input, and then for the correlations and the rules. */
  public static List<String> of(JointDistribution inputs) {
    List<Input> stated = inputs.stated();
    List<String> lines = new ArrayList<>();
    for (int j = 0; j < stated.size(); j++) {
      lines.add(stated.get(j).name() + ": " + describe(stated.get(j), inputs.chosen(j)) + ".");
    }
    double[][] correlations = Copula.correlations(stated);
    List<String> pairs = new ArrayList<>();
    for (int j = 0; j < stated.size(); j++) {
      for (int k = j + 1; k < stated.size(); k++) {
        if (correlations[j][k] != 0 && inputs.correlated(j) && inputs.correlated(k)) {
          pairs.add(
              stated.get(j).name()
                  + " with "
                  + stated.get(k).name()
                  + " at "
                  + Numbers.exact(correlations[j][k]));
        }
      }
    }
    List<String> rules = inputs.space().ruleTexts();
    if (!pairs.isEmpty()) {
      lines.add(
          "Correlated, by a Gaussian copula: " + String.join(", ", pairs) + ". No other pair is.");
    } else if (rules.isEmpty()
        && IntStream.range(0, stated.size()).filter(inputs::varies).count() > 1) {
      lines.add("The inputs scatter independently.");
    }
    if (!rules.isEmpty()) {
      lines.add("Only inputs that obey the rules occur: " + String.join("; ", rules) + ".");
    }
    return lines;
  }

  private static String describe(Input input, double chosen) {
    Scatter scatter = input.scatter();
    boolean design = scatter.role() == Scatter.Role.DESIGN;
    if (input.fidelity()) {
      return input.describe(input.upper()) + ", the level that counts";
    }
    if (!Double.isNaN(chosen) && !scatter.varies()) {
      return "exactly " + input.describe(chosen);
    }
    if (!scatter.stated() || (design && Double.isNaN(chosen))) {
      return uniform(input)
          + (design ? ", since no value was chosen" : ", since no distribution was given");
    }
    Distribution stated = scatter.distribution();
    String round = " round " + input.describe(design ? chosen : scatter.centre());
    if (stated == null) {
      int count = scatter.measurements().size();
      return "smoothed from "
          + count
          + " measurements"
          + round
          + truncation(scatter)
          + ", which say little about values rarer than 1 in "
          + count;
    }
    if (scatter.tolerance() != null) {
      return stated.shape().word()
          + round
          + " with a tolerance of "
          + scatter.tolerance()
          + " either way"
          + (stated.shape().reach() == 3 ? ", taken as 3 sd" : "")
          + truncation(scatter);
    }
    if (Double.isNaN(stated.sd())) {
      return stated.shape().word()
          + range(input)
          + (Double.isNaN(stated.mean()) ? "" : " with a mean of " + Numbers.exact(stated.mean()))
          + truncation(scatter);
    }
    return stated.shape().word()
        + " with a mean of "
        + (design ? input.describe(chosen) : Numbers.exact(stated.mean()))
        + " and an sd of "
        + Numbers.brief(stated.sd())
        + truncation(scatter);
  }

  private static String uniform(Input input) {
    return input.categorical()
        ? "as likely to be any of " + String.join(", ", input.levels())
        : "uniform"
            + (input.logarithmic() ? " on a log scale" : "")
            + range(input)
            + (input.step() > 0 ? " in steps of " + Numbers.exact(input.step()) : "");
  }

  private static String range(Input input) {
    return " from " + Numbers.exact(input.lower()) + " to " + Numbers.exact(input.upper());
  }

  private static String truncation(Scatter scatter) {
    Scatter.Range range = scatter.truncation();
    List<String> ends = new ArrayList<>();
    if (Double.isFinite(range.least())) {
      ends.add("below " + Numbers.exact(range.least()));
    }
    if (Double.isFinite(range.most())) {
      ends.add("above " + Numbers.exact(range.most()));
    }
    return ends.isEmpty()
        ? ""
        : (scatter.role() == Scatter.Role.DESIGN ? ", with no deviation " : ", and never ")
            + String.join(" or ", ends);
  }
}
