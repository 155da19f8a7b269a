package org.dgpnodes.analyse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Schema;
import org.dgpnodes.space.Extrapolation;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * Which inputs matter for some quantities, as tables.
 *
 * @param byName a curve is here as a whole
 */
public record SensitivityResult(
    Surrogate model, Map<String, Sensitivity> byName, Map<String, CurveSensitivity> curves) {
  /** The model's columns, with its defined responses. */
  public Schema schema() {
    return model.outline().vocabulary().reported();
  }

  public InputSpace space() {
    return model.space();
  }

  /** A curve has rows as a whole and at some points, so it counts as several responses. */
  private static Schema named(Schema schema) {
    return schema.with(
        Stream.concat(schema.responses().stream(), schema.curves().keySet().stream()).toList());
  }

  private Map<String, Sensitivity> rows() {
    Map<String, Sensitivity> rows = new LinkedHashMap<>(byName);
    curves.forEach(
        (name, curve) ->
            IntStream.range(0, curve.at().length)
                .forEach(
                    g -> rows.put(CurveColumns.name(name, curve.at()[g]), curve.along().get(g))));
    return rows;
  }

  public static List<Heading> indices(Schema schema) {
    return named(schema)
        .byResponse(
            withInput(
                "first_order",
                "total",
                "first_order_lower",
                "first_order_upper",
                "total_lower",
                "total_upper"));
  }

  /** A model with categories has a last column that names the level, in place of a value. */
  public static List<Heading> effects(Schema schema) {
    Stream<Heading> level =
        schema.inputs().stream()
            .filter(input -> !input.numeric())
            .limit(1)
            .map(input -> new Heading("level", false));
    return named(schema)
        .byResponse(
            Stream.concat(withInput("value", "mean", "lower", "upper").stream(), level).toList());
  }

  private static List<Heading> withInput(String... numbers) {
    return Stream.concat(
            Stream.of(new Heading("input", false)), Heading.numbers(List.of(numbers)).stream())
        .toList();
  }

  private static final int DEFAULT_DRAWS = 60;

  /** Analyses the quantities, and warns of whatever would make the result mislead. */
  public static SensitivityResult of(
      Posterior posterior, List<Quantity> asked, int samples, Work work) {
    Surrogate model = posterior.model();
    List<Quantity> quantities = model.predictable(asked, work.progress());
    Verdicts.warnOfDoubts(model, Quantity.responses(quantities), work);
    if (model.space().dependent()) {
      work.progress()
          .note(
              "Inputs that share a rule or are correlated cannot vary one at a time. Each of them"
                  + " has the total index of them all, and its first-order index includes what"
                  + " changes along with it.");
    }
    if (model.space().scatters()) {
      work.progress()
          .note(
              "Design inputs with no mean range over their whole bounds here. For the scatter round"
                  + " one design, see what Best Design says is worth tightening.");
    }
    Extrapolation.warn(
        JointDistribution.of(model.space()),
        "The indices rest on extrapolation there.",
        work.progress());
    Map<String, Sensitivity> byName = new LinkedHashMap<>();
    Map<String, CurveSensitivity> curves = new LinkedHashMap<>();
    for (Quantity each : quantities) {
      if (model.outline().vocabulary().isCurve(each)) {
        CurveSensitivity curve = CurveSensitivity.of(posterior, each.name(), samples, work);
        curves.put(each.name(), curve);
        byName.put(each.name(), curve.whole());
      } else {
        byName.put(
            each.name(), Sensitivity.of(posterior.thinned(DEFAULT_DRAWS), each, samples, work));
      }
    }
    return new SensitivityResult(model, byName, curves);
  }

  /** The Sobol indices, by input. */
  public Table indices() {
    Schema schema = named(schema());
    InputSpace space = space();
    List<List<?>> rows = new ArrayList<>();
    rows()
        .forEach(
            (name, result) -> {
              Band first = result.firstOrder();
              Band total = result.total();
              for (int j : space.varied()) {
                rows.add(
                    schema.row(
                        name,
                        Stream.of(
                            space.names().get(j),
                            first.mean()[j],
                            total.mean()[j],
                            first.lower()[j],
                            first.upper()[j],
                            total.lower()[j],
                            total.upper()[j])));
              }
            });
    return Table.ofRows(indices(schema()), rows);
  }

  /** The main effects, by input and value. */
  public Table effects() {
    Schema schema = named(schema());
    InputSpace space = space();
    List<List<?>> rows = new ArrayList<>();
    rows()
        .forEach(
            (name, result) -> {
              for (int j :
                  space.varied(IntStream.range(0, result.mainEffects().size()).toArray())) {
                Input input = space.inputs().get(j);
                double[] values = result.mainEffects().get(j).values();
                Band effect = result.mainEffects().get(j).response();
                for (int i = 0; i < values.length; i++) {
                  rows.add(
                      schema.row(
                          name,
                          Stream.of(
                              input.name(),
                              input.categorical() ? Double.NaN : values[i],
                              effect.mean()[i],
                              effect.lower()[i],
                              effect.upper()[i],
                              input.categorical() ? input.describe(values[i]) : "")));
                }
              }
            });
    return Table.ofRows(effects(schema()), rows);
  }
}
