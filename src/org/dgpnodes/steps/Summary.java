package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.assess.Sensitivity;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.model.Chain;
import org.dgpnodes.model.Convergence;
import org.dgpnodes.model.Family;
import org.dgpnodes.model.Model;
import org.dgpnodes.model.Posterior;
import org.dgpnodes.model.Specification;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** A model in plain words, and the state of its chains. */
public final class Summary {
  public static final List<Heading> CHAINS =
      List.of(
          new Heading("quantity", false),
          new Heading("r_hat", true),
          new Heading("effective_size", true),
          new Heading("converged", false),
          new Heading("chains", true),
          new Heading("sweeps", true),
          new Heading("burn_in", true));

  private Summary() {}

  /** One line, which costs nothing. */
  public static String brief(Model model) {
    int failed = model.runs().failed().length;
    return (model.spec().layers() == 1 ? "GP" : model.spec().layers() + "-layer deep GP")
        + " for "
        + model.response()
        + " on "
        + String.join(", ", model.bounds().names())
        + ", from "
        + Numbers.count(model.runs().size(), "run")
        + (failed == 0 ? "" : " (" + failed + " failed)");
  }

  public static List<String> lines(Model model, Work work) {
    List<String> lines = new ArrayList<>(List.of(brief(model) + ".", structure(model)));
    if (!model.fitted()) {
      lines.add("Not fitted yet. " + model.obstacle().orElse(""));
      return lines;
    }
    lines.add(
        "Noise: "
            + (model.spec().estimatesNugget() ? "estimated" : "fixed")
            + ", with a standard deviation of about "
            + Numbers.brief(
                Math.sqrt(StatUtils.percentile(noiseVariances(model), 50))
                    * model.standardisation().deviation())
            + (model.spec().varyingNoise() ? " on average; it varies with the inputs." : "."));
    if (model.bounds().size() > 1) {
      lines.add(importance(model, work));
    }
    if (model.traced()) {
      Chain chain = model.chains().get(0);
      lines.add(
          "Sampling: "
              + Numbers.count(model.chains().size(), "chain")
              + " of "
              + chain.trace().sweeps()
              + " sweeps, "
              + chain.burnIn()
              + " of them burn-in. Predictions use "
              + Numbers.count(model.draws().size(), "draw")
              + ".");
    }
    lines.add("History: " + history(model));
    return lines;
  }

  /** A step that recurs is told once, so a long loop stays short and no decision is left out. */
  private static String history(Model model) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    model.history().forEach(step -> counts.merge(step, 1, Integer::sum));
    return counts.entrySet().stream()
        .map(
            step ->
                step.getValue() == 1
                    ? step.getKey()
                    : step.getKey().replaceFirst("\\.?$", " (" + step.getValue() + " times)."))
        .collect(Collectors.joining(" "));
  }

  /** Diagnoses the chains, and warns in plain words if they have not converged. */
  public static Table chains(Model model, Work work) {
    Convergence convergence = Convergence.of(model, work);
    List<List<?>> rows = new ArrayList<>();
    convergence
        .quantities()
        .forEach(
            (name, diagnostics) ->
                rows.add(
                    List.of(
                        name,
                        diagnostics.rHat(),
                        diagnostics.effectiveSize(),
                        Convergence.enough(diagnostics) ? "yes" : "no",
                        model.chains().size(),
                        model.chains().get(0).trace().sweeps(),
                        model.chains().get(0).burnIn())));
    if (!convergence.reached()) {
      String doubts =
          convergence.quantities().entrySet().stream()
              .filter(entry -> !Convergence.enough(entry.getValue()))
              .map(
                  entry ->
                      entry.getKey()
                          + " (R-hat "
                          + Numbers.brief(entry.getValue().rHat())
                          + ", effective size "
                          + Math.round(entry.getValue().effectiveSize())
                          + ")")
              .collect(Collectors.joining(", "));
      work.progress()
          .warn(
              "The chains have not converged: they have yet to agree on the "
                  + doubts
                  + ". The model pools them and can be used, but another seed may give somewhat"
                  + " different predictions. Score it to check, or fit again with "
                  + 4L * Math.max(100, model.chains().get(0).trace().sweeps())
                  + " sweeps (the setting 'iterations').");
    }
    return Table.ofRows(CHAINS, rows);
  }

  /** Each draw's mean noise variance at the runs, in standardised units. */
  static double[] noiseVariances(Model model) {
    double[][] inputs = model.training().inputs();
    return model.draws().stream()
        .mapToDouble(
            draw -> draw.scale() * Arrays.stream(draw.atRuns(inputs).nuggets()).average().orElse(0))
        .toArray();
  }

  private static String structure(Model model) {
    Specification spec = model.spec();
    String layers =
        spec.layers() == 1
            ? ""
            : Numbers.count(
                    spec.nodes(),
                    spec.family() == Family.PAPER ? "zero-mean latent node" : "centred latent node")
                + " a layer, ";
    return "Model: "
        + (spec.family() == Family.PAPER ? "the paper's, with " : "a lengthscale per input, ")
        + layers
        + Options.word(spec.kernel())
        + " kernel, "
        + (model.neighbours() > 0
            ? "Vecchia approximation with " + model.neighbours() + " neighbours."
            : "exact covariance.");
  }

  private static String importance(Model model, Work work) {
    double[] total =
        Sensitivity.of(Posterior.of(model, 0).thinned(8), 256, 0, work.quiet()).total().mean();
    return "Inputs by rough share of the variance, interactions included: "
        + Arrays.stream(Columns.descending(total))
            .mapToObj(j -> model.bounds().names().get(j) + " " + Math.round(100 * total[j]) + "%")
            .collect(Collectors.joining(", "))
        + ".";
  }
}
