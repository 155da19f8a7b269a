package org.dgpnodes.api;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Session;
import org.dgpnodes.table.Heading;

/** A user's {@link Simulator} or {@link CurveSimulator}, as the engine takes it. */
record JavaSimulator(
    String identity,
    List<String> inputs,
    List<String> responses,
    List<String> curves,
    Code code,
    int parallel)
    implements org.dgpnodes.simulate.Simulator {

  /** The user's code. */
  interface Code {
    Reply run(Simulator.Point point) throws Exception;
  }

  /** A number for each response, and by their places the curves, whose numbers are signatures. */
  record Reply(double[] values, Map<Integer, Curve> curves) {}

  @Override
  public List<Outcome> run(List<Point> points, int runsSoFar, Work work) {
    return work.withThreads(parallel).map(points.size(), i -> timed(points.get(i)));
  }

  /** Each outcome is handed over at once, since nothing else would keep it through a crash. */
  @Override
  public Session open(Work work) {
    return new Session() {
      @Override
      public List<Outcome> run(List<Request> batch) {
        return run(batch, (outcome, index) -> {});
      }

      @Override
      public List<Outcome> run(List<Request> batch, ObjIntConsumer<Outcome> early) {
        return work.withThreads(parallel)
            .map(
                batch.size(),
                i -> {
                  Outcome outcome = timed(batch.get(i).point());
                  early.accept(outcome, i);
                  return outcome;
                });
      }
    };
  }

  private Outcome timed(Point point) {
    long start = System.nanoTime();
    Outcome outcome = call(point);
    return new Outcome(
        point,
        outcome.responses(),
        outcome.failure(),
        (System.nanoTime() - start) / 1e9,
        outcome.curves());
  }

  private Outcome call(Point point) {
    Reply reply;
    try {
      reply = code.run(new Named(point, inputs));
    } catch (BadInputException e) {
      // Asking for an input that does not exist is a fault in the program, and not a failed run.
      throw e;
    } catch (InterruptedException e) {
      throw new CancelledException();
    } catch (Exception e) {
      return new Outcome(point, Columns.filled(responses.size(), Double.NaN), "it threw " + e);
    }
    double[] values = reply.values();
    if (values.length != responses.size()) {
      throw new BadInputException(
          "The simulator gave "
              + Numbers.count(values.length, "value")
              + " for the responses "
              + String.join(", ", responses)
              + ".");
    }
    return new Outcome(
            point,
            Arrays.stream(values)
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray(),
            failure(values))
        .with(place -> reply.curves().getOrDefault(place, Curve.NONE));
  }

  private String failure(double[] values) {
    for (int r = 0; r < values.length; r++) {
      if (!Double.isFinite(values[r])) {
        return curves.contains(responses.get(r))
            ? "the curve '" + responses.get(r) + "' has fewer than two points, or an infinite one"
            : "a response is not a number";
      }
    }
    return "";
  }

  private record Named(Point point, List<String> inputs) implements Simulator.Point {
    @Override
    public double number(String input) {
      return point.number(known(input));
    }

    @Override
    public String level(String input) {
      return point.get(known(input)).text();
    }

    private String known(String input) {
      return inputs.get(Heading.require(inputs, input, "the bounds"));
    }
  }
}
