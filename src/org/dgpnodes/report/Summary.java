package org.dgpnodes.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.CoarseRuns;
import org.dgpnodes.analyse.Sensitivity;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Words;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.CurveCode;
import org.dgpnodes.data.Schema;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.Convergence;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.surrogate.CurveModel;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** A model in plain words, and the state of its chains. */
public final class Summary {
  private static final List<Heading> CHAINS =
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
  public static String brief(Surrogate model) {
    int failed = model.runs().failed().length;
    int layers =
        model.emulators().stream()
            .mapToInt(response -> response.spec().layers())
            .max()
            .orElseThrow();
    return (layers == 1 ? "GP" : layers + "-layer deep GP")
        + " for "
        + String.join(", ", model.responses())
        + " on "
        + String.join(", ", model.space().names())
        + ", from "
        + Numbers.count(model.runs().size(), "run")
        + (failed == 0 ? "" : " (" + failed + " failed)");
  }

  /** The verdicts, and then the model. Any warning of theirs goes to the work's progress. */
  public static List<String> lines(Surrogate model, Work work) {
    List<String> lines =
        new ArrayList<>(Verdicts.told(Verdicts.of(model.emulators(), null, work), work.progress()));
    lines.add(brief(model) + ".");
    lines.addAll(CoarseRuns.account(model, work));
    CoarseRuns.inWrongOrder(model).ifPresent(work.progress()::warn);
    lines.addAll(workings(model, response -> Stream.of(importance(response, work))));
    return lines;
  }

  /** The model alone, without the verdicts and the inputs' shares, which a report has elsewhere. */
  static List<String> workings(Surrogate model) {
    return Stream.concat(
            Stream.of(brief(model) + "."), workings(model, response -> Stream.empty()).stream())
        .toList();
  }

  private static List<String> workings(Surrogate model, Function<Emulator, Stream<String>> shares) {
    List<String> lines = new ArrayList<>();
    if (!model.outline().question().equals(Question.none())) {
      lines.add("The model's question: " + model.question().text());
    }
    model.outline().vocabulary().definitions().forEach(each -> lines.add("Defined: " + each + "."));
    if (!model.space().rules().isEmpty()) {
      lines.add("Rules: " + String.join("; ", model.space().ruleTexts()) + ".");
    }
    for (Emulator response : model.emulators()) {
      lines(response, shares)
          .forEach(line -> lines.add(model.several() ? response.response() + ": " + line : line));
    }
    if (!model.history().isEmpty()) {
      lines.add("History: " + told(model.history()));
    }
    return lines;
  }

  private static List<String> lines(Emulator model, Function<Emulator, Stream<String>> shares) {
    List<String> lines =
        new ArrayList<>(
            List.of(model.curve().map(Summary::structure).orElseGet(() -> structure(model))));
    if (!model.fitted()) {
      lines.add("Not fitted yet. " + model.obstacle().orElse(""));
      return lines;
    }
    if (!model.isCurve()) {
      lines.add(noise(model));
    }
    if (model.space().varied().length > 1) {
      shares.apply(model).forEach(lines::add);
    }
    if (model.gp().traced()) {
      Chain chain = model.gp().chains().get(0);
      lines.add(
          "Sampling: "
              + Numbers.count(model.gp().chains().size(), "chain")
              + " of "
              + chain.trace().sweeps()
              + " sweeps, "
              + chain.burnIn()
              + " of them burn-in, in the last fit or update. Predictions use "
              + Numbers.count(model.fittedGp().draws().size(), "draw")
              + ".");
    }
    if (!model.decisions().isEmpty()) {
      lines.add("Choices: " + told(model.decisions()));
    }
    return lines;
  }

  private static String noise(Emulator model) {
    double noise =
        Math.sqrt(StatUtils.percentile(model.gp().noiseVariances(), 50))
            * model.transform().deviation();
    return "Noise: "
        + (model.spec().estimatesNugget() ? "estimated" : "fixed")
        + ", with a standard deviation of about "
        + (model.transform().logarithmic()
            ? Numbers.brief(100 * noise)
                + (model.transform().scale().shifted()
                    ? "% of its distance from " + Numbers.brief(model.transform().scale().origin())
                    : "%")
            : Numbers.brief(noise))
        + (model.gp().share(draw -> draw.noise() != null) > 0.5
            ? " on average; it varies with the inputs."
            : ".");
  }

  /** A step that recurs is told once, so a long loop stays short and no decision is left out. */
  private static String told(List<Event> events) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    events.forEach(step -> counts.merge(step.text(), 1, Integer::sum));
    return counts.entrySet().stream()
        .map(
            step ->
                step.getValue() == 1
                    ? step.getKey()
                    : step.getKey().replaceFirst("\\.?$", " (" + step.getValue() + " times)."))
        .collect(Collectors.joining(" "));
  }

  public static List<Heading> chains(Schema schema) {
    return schema.byResponse(CHAINS);
  }

  /**
   * The usual diagnostics of the chains, for experts. Whether a fit has settled is part of its
   * verdict.
   */
  public static Table chains(Surrogate model, Work work) {
    return Table.ofRows(
        chains(model.schema()),
        model.emulators().stream()
            .flatMap(
                response ->
                    chains(response, work).stream()
                        .map(row -> model.schema().row(response.response(), row.stream())))
            .toList());
  }

  private static List<List<?>> chains(Emulator model, Work work) {
    Convergence convergence = Convergence.of(model.gp(), work);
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
                        model.gp().chains().size(),
                        model.gp().chains().get(0).trace().sweeps(),
                        model.gp().chains().get(0).burnIn())));
    return rows;
  }

  private static String structure(CurveModel curve) {
    CurveCode code = curve.code();
    return "Model: a curve at "
        + code.grid().length
        + " points from "
        + Numbers.brief(code.axis().start())
        + " to "
        + Numbers.brief(code.axis().end())
        + ", made of "
        + Numbers.count(code.components().size(), "principal component")
        + ". The curves are "
        + code.alignment().words()
        + (code.logarithmic() ? ", on a log scale." : ".");
  }

  private static String structure(Emulator model) {
    if (model.linked()) {
      return "Model: a GP on the inputs and on the coarser response"
          + (model.transform().logarithmic() ? ", on a log scale." : ".")
          + structure(model.support().orElseThrow())
              .replaceFirst("^Model", " That response's model");
    }
    Specification spec = model.spec();
    String layers =
        spec.layers() == 1
            ? ""
            : Numbers.count(spec.nodes(), spec.family().nodeName()) + " a layer, ";
    return "Model: "
        + spec.family().description()
        + " "
        + layers
        + kernels(model.gp())
        + (model.gp().hasTrend() ? "a trend, " : "")
        + (model.transform().logarithmic() ? "log scale, " : "")
        + (model.gp().neighbours() > 0
            ? "Vecchia approximation with " + model.gp().neighbours() + " neighbours."
            : "exact covariance.");
  }

  /** With the share of the draws that has each, if there are several. */
  private static String kernels(DeepGp model) {
    List<Kernel> used =
        model.fitted()
            ? model.draws().stream().map(Draw::kernel).distinct().sorted().toList()
            : List.of(model.spec().kernel());
    return Words.and(
            used.stream()
                .map(
                    kernel ->
                        kernel.name().toLowerCase(Locale.ROOT)
                            + (used.size() == 1
                                ? ""
                                : " ("
                                    + Math.round(100 * model.share(draw -> draw.kernel() == kernel))
                                    + "%)")))
        + (used.size() == 1 ? " kernel, " : " kernels, ");
  }

  private static String importance(Emulator model, Work work) {
    double[] total =
        Sensitivity.of(
                Posterior.of(Surrogate.of(model), Sampling.of(0)).thinned(4),
                Quantity.of(model.response()),
                128,
                work.quiet())
            .total()
            .mean();
    // Inputs that share a rule cannot vary one at a time, so they have one share between them.
    int[] groups = model.space().groups();
    Map<Integer, List<Integer>> members =
        Arrays.stream(model.space().varied(Columns.descending(total)))
            .boxed()
            .collect(
                Collectors.groupingBy(j -> groups[j], LinkedHashMap::new, Collectors.toList()));
    return "Inputs by rough share of the variance, interactions included: "
        + members.values().stream()
            .map(
                group ->
                    group.stream()
                            .map(model.space().names()::get)
                            .collect(Collectors.joining(" and "))
                        + (group.size() > 1 ? " together " : " ")
                        + Math.round(100 * total[group.get(0)])
                        + "%")
            .collect(Collectors.joining(", "))
        + ".";
  }
}
