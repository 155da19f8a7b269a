package org.dgpnodes.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.analyse.FailureSample;
import org.dgpnodes.analyse.robust.BuiltDesign;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Scatter;
import org.dgpnodes.surrogate.PartLimits;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Scale;
import org.dgpnodes.surrogate.Surrogate;

/**
 * The parts from which the explorer estimates a yield. The types in yield.js describe this JSON.
 */
final class ExplorerParts {
  private static final int PARTS = 512;

  private ExplorerParts() {}

  /** A sample of one design's parts, in a form that any other design can use. */
  static JsonNode of(Surrogate model, BuiltDesign design, Work work) {
    List<Requirement> limits = PartLimits.of(model.outline()).all();
    FailureSample sample =
        design.failures(limits).sample().thinned(PARTS, Seeds.stream(0, "explorer's parts"));
    ObjectNode json = Json.object();
    for (int j = 0; j < model.space().size(); j++) {
      Scatter scatter = model.space().inputs().get(j).scatter();
      double chosen = design.point()[j];
      boolean noise = scatter.role() == Scatter.Role.NOISE;
      boolean factor = scatter.tolerance() != null && scatter.tolerance().percent() && chosen != 0;
      double[] values =
          Arrays.stream(sample.points()[j])
              .map(x -> noise ? x : factor ? x / chosen : x - chosen)
              .toArray();
      json.withArray("inputs")
          .addObject()
          .put("kind", noise ? "noise" : factor ? "factor" : "added")
          .set("values", ExplorerData.packed(values));
    }
    ObjectNode noise = json.putObject("noise");
    Prediction surfaces = design.posterior().at(sample.points(), work);
    for (String name : Quantity.responses(limits.stream().map(Requirement::quantity).toList())) {
      Scale scale = model.emulator(name).transform().scale();
      double[] runs = sample.prediction().of(name).quantileAt(0);
      double[] plain = surfaces.of(name).quantileAt(0);
      noise.set(
          name,
          ExplorerData.packed(
              IntStream.range(0, runs.length)
                  .mapToDouble(i -> scale.apply(runs[i]) - scale.apply(plain[i]))
                  .map(shift -> Double.isFinite(shift) ? shift : 0)
                  .toArray()));
    }
    return json.set("weights", ExplorerData.packed(sample.weights()));
  }
}
