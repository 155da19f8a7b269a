package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.core.Progress;
import org.dgpnodes.knime.Condition;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.IntegerColumns;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Design;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Space-Filling Design. */
public final class DesignNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Design.OPTIONS_WITH_BOUNDS;
  }

  @Override
  protected void layOut(Form form, Specs in) {
    form.section("Inputs", Design.BENCHMARK, Design.BOUNDS, Common.WHERE)
        .section("Points", Design.RUNS, Design.METHOD)
        .showIf(Condition.given(!in.wired(0)), Design.BENCHMARK, Design.BOUNDS)
        .showIf(Condition.is(Design.BENCHMARK, "none"), Design.BOUNDS);
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel {

    Node(List<Option<?>> options) {
      super(options, List.of(OPTIONAL_TABLE), List.of(TABLE, TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      if (!in.connected(0) && !in.wired(0)) {
        return specs(Design.bounds(settings, Progress.SILENT), settings);
      }
      if (!in.connected(0)) {
        return new PortObjectSpec[2];
      }
      BoundsTable.check(in.headings(0));
      List<String> rules = Common.rules(settings);
      return in.bounds(0)
          .map(bounds -> specs(bounds.where(rules), settings))
          .orElseGet(
              () ->
                  new PortObjectSpec[] {
                    null,
                    BoundsTable.headings(in.headings(0), rules).map(TableSpecs::of).orElse(null)
                  });
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Table given = in.optionalTable(0, "the bounds table");
      InputSpace bounds =
          given == null
              ? Design.bounds(settings, in.work().progress())
              : BoundsTable.read(given, settings.base(), in.work().progress())
                  .where(Common.rules(settings));
      return Result.of(
          in.output(Design.run(bounds, settings, in.work()), whole(bounds, settings)),
          in.output(BoundsTable.write(bounds), TableSpecs.ofBounds(bounds)));
    }

    private static PortObjectSpec[] specs(InputSpace bounds, Settings settings) {
      return new PortObjectSpec[] {
        TableSpecs.of(bounds.headings(), whole(bounds, settings)), TableSpecs.ofBounds(bounds)
      };
    }

    private static List<String> whole(InputSpace bounds, Settings settings) {
      return IntegerColumns.unlessOld(settings, IntegerColumns.inputs(bounds));
    }
  }
}
