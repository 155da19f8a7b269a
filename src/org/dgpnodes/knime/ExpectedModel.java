package org.dgpnodes.knime;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.data.Schema;
import org.dgpnodes.ingest.CurveTables;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.table.Heading;

/**
 * The spec of a model that is still to get runs. Only they show whether a response is a curve, and
 * at which abscissae it will be predicted.
 */
public final class ExpectedModel {
  private ExpectedModel() {}

  /** Any response may turn out to be a curve, unless the question takes it for a number. */
  public static ModelPortSpec withoutRuns(Outline outline, List<String> wholeInputs) {
    List<String> numbers =
        Stream.of(
                outline.question().objectives().stream().map(Objective::quantity),
                outline.question().requirements().stream().map(Requirement::quantity),
                outline.vocabulary().defined().stream())
            .flatMap(quantities -> quantities)
            .filter(each -> !each.hasFeature())
            .flatMap(each -> each.responses().stream())
            .toList();
    Schema schema = outline.schema();
    return new ModelPortSpec(outline, wholeInputs)
        .doubting(
            schema.responses().stream()
                .filter(name -> !numbers.contains(name) && !schema.curves().containsKey(name))
                .toList());
  }

  /** A model that gets further runs, of which nothing is known. */
  public static ModelPortSpec growing(ModelPortSpec model) {
    return model.with(withCurves(model.outline(), List.of(), List.of()));
  }

  /** A model that gets the runs of a table, and then has this outline. */
  public static ModelPortSpec taking(ModelPortSpec model, Outline outline, TableCurves runs) {
    Schema schema = outline.schema();
    List<String> curves =
        schema.responses().stream().filter(name -> Heading.find(runs.all(), name) >= 0).toList();
    List<String> open =
        schema.responses().stream()
            .filter(name -> !curves.contains(name))
            .filter(
                name ->
                    model.undecided().contains(name) || !model.schema().responses().contains(name))
            .toList();
    List<String> names = Heading.names(runs.headings());
    // Such a table may have a row for each point of each curve.
    boolean byPoint =
        Heading.find(names, CurveTables.AT) >= 0 && Heading.find(schema.all(), CurveTables.AT) < 0;
    List<String> numbers =
        open.stream()
            .filter(name -> !byPoint && Heading.find(names, name) >= 0)
            .filter(name -> runs.headings().get(Heading.find(names, name)).numeric())
            .toList();
    return model
        .with(withCurves(outline, curves, numbers))
        .doubting(open.stream().filter(name -> !numbers.contains(name)).toList());
  }

  /** An outline with its own curves and some more, none of whose abscissae are known. */
  public static Outline withCurves(Outline outline, List<String> more, List<String> numbers) {
    Map<String, List<Double>> curves = new LinkedHashMap<>();
    outline.schema().responses().stream()
        .filter(name -> more.contains(name) || outline.schema().curves().containsKey(name))
        .forEach(name -> curves.put(name, List.of()));
    return outline.knowing(curves, numbers);
  }
}
