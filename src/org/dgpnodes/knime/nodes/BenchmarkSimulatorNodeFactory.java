package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.ResultMarks;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Benchmark;
import org.dgpnodes.steps.Simulate;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Benchmark Simulator. */
public final class BenchmarkSimulatorNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Simulate.BENCHMARK_OPTIONS;
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel {

    Node(List<Option<?>> options) {
      super(options, List.of(TABLE), List.of(TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      Benchmark benchmark = settings.get(Simulate.BENCHMARK);
      return new PortObjectSpec[] {
        ResultMarks.on(
            TableSpecs.overlay(
                in.table(0),
                Simulate.written(
                    in.headings(0),
                    benchmark.space().names(),
                    benchmark.responses(),
                    List.of(),
                    "the points table")),
            benchmark.responses())
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      return Result.of(
          ResultMarks.on(
              in,
              in.overlay(
                  0,
                  Simulate.run(
                          Simulate.benchmark(settings),
                          in.table(0, "the points table"),
                          variable(RUNS_SO_FAR, 0),
                          in.work())
                      .columns()),
              settings.get(Simulate.BENCHMARK).responses()));
    }
  }
}
