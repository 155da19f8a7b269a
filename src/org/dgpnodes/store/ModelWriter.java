package org.dgpnodes.store;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.dgpnodes.core.Json;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.CoarseSample;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.LatentLayer;
import org.dgpnodes.dgp.LatentNode;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.Trace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Surrogate;

/**
 * Writes a model file's content: a JSON header, then arrays of doubles. {@link ModelReader} mirrors
 * it.
 */
final class ModelWriter {
  private ModelWriter() {}

  static void write(Surrogate model, DataOutputStream out) throws IOException {
    byte[] header = Json.MAPPER.writeValueAsBytes(ModelHeader.of(model));
    out.writeInt(header.length);
    out.write(header);
    arrays(out, model.runs().inputs());
    for (Emulator response : model.emulators()) {
      write(response, out);
    }
  }

  private static void write(Emulator model, DataOutputStream out) throws IOException {
    Marginals heldOut = model.gp().calibration().heldOut();
    arrays(
        out,
        model.runs().responses(),
        Arrays.stream(model.order()).asDoubleStream().toArray(),
        heldOut.means(),
        heldOut.variances());
    for (Chain chain : model.gp().chains()) {
      Trace trace = chain.trace();
      arrays(
          out,
          Arrays.stream(chain.sweeps()).asDoubleStream().toArray(),
          trace.logLikelihood(),
          trace.logNugget(),
          trace.logLengthscale(),
          chain.stepSizes());
      draw(out, chain.last());
      for (Draw draw : chain.draws()) {
        draw(out, draw);
      }
    }
    if (model.coarser().isPresent()) {
      write(model.coarser().get().model(), out);
    }
    for (Curve curve : model.runs().curves()) {
      arrays(out, curve.at(), curve.values());
    }
    if (model.curve().isPresent()) {
      arrays(out, CurveFormat.arrays(model.curve().get()));
      for (Emulator part : model.parts()) {
        write(part, out);
      }
    }
  }

  private static void draw(DataOutputStream out, Draw draw) throws IOException {
    arrays(
        out,
        new double[] {
          draw.nugget(),
          draw.scale(),
          ModelHeader.KERNELS.indexOf(draw.kernel()),
          draw.noise() == null ? 0 : 1
        },
        draw.lengthscales(),
        draw.trend().parameters());
    CoarseSample coarse = draw.coarse();
    if (coarse != null) {
      arrays(out, new double[] {coarse.draw()}, coarse.values());
    }
    for (LatentLayer layer :
        Stream.concat(draw.layers().stream(), Stream.ofNullable(draw.noise())).toList()) {
      for (LatentNode node : layer.nodes()) {
        arrays(out, node.lengthscales(), new double[] {node.amplitude()}, node.values());
      }
    }
  }

  private static void arrays(DataOutputStream out, double[]... arrays) throws IOException {
    for (double[] values : arrays) {
      ByteBuffer bytes =
          ByteBuffer.allocate(Integer.BYTES + Double.BYTES * values.length).putInt(values.length);
      bytes.asDoubleBuffer().put(values);
      out.write(bytes.array());
    }
  }
}
