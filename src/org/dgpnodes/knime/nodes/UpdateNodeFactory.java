package org.dgpnodes.knime.nodes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.ingest.CurveTables;
import org.dgpnodes.knime.Condition;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.ExpectedModel;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.ModelPortObject;
import org.dgpnodes.knime.QuestionForm;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableCurves;
import org.dgpnodes.knime.WiredNode;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.steps.Update;
import org.dgpnodes.steps.WiredLoop;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortObjectSpec;

/** Update DGP. */
public final class UpdateNodeFactory extends StepFactory {
  private static final List<Option<?>> OF_THE_STUDY =
      Options.join(List.of(Update.ADDED), QuestionOptions.TO_HOLD);

  @Override
  protected List<Option<?>> options() {
    return Update.OPTIONS;
  }

  @Override
  protected void layOut(Form form, Specs in) {
    if (LoopStartNodeFactory.keeping().isPresent()) {
      // The study was stated before the loop, so these show only while they hold a mistake.
      OF_THE_STUDY.forEach(
          option -> form.showIf(Condition.is(option, option.defaultText()).not(), option));
    }
    // The new runs often come with the column that Acquire appended, which is no response.
    List<String> known = new ArrayList<>(in.modelColumns(0));
    known.add(Acquire.appended(List.of()).name());
    TableCurves curves = TableCurves.at(in, 1);
    List<String> others =
        Stream.concat(curves.all().stream(), in.numberColumns(1).stream())
            .filter(name -> !known.contains(name) && !curves.isPointOf(known, name))
            .toList();
    form.offer(Update.ADDED, others)
        .showIf(Condition.given(!others.isEmpty()).or(Condition.isSet(Update.ADDED)), Update.ADDED)
        .section("", Update.ADDED);
    QuestionForm.toHold(form, "Another question, if you have one");
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  static final class Node extends StepModel {

    Node(List<Option<?>> options) {
      super(options, List.of(MODEL, TABLE), List.of(MODEL));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      if (LoopStartNodeFactory.keeping().isPresent()) {
        for (Option<?> option : OF_THE_STUDY) {
          if (!settings.text(option).equals(option.defaultText())) {
            throw new BadInputException(
                "In a loop, the responses and the question are given before the loop's start."
                    + " Empty the setting '"
                    + option.key()
                    + "' here, and give it there.");
          }
        }
        WiredLoop.checkColumns(in.schema(0), in.headings(1));
      }
      Outline outline = Update.outline(in.outline(0), in.headings(1), settings);
      outline.schema().requireRuns(in.headings(1), "the new runs");
      return new PortObjectSpec[] {
        ExpectedModel.taking(in.model(0), outline, TableCurves.at(in, 1))
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Table runs = in.table(1, "the new runs");
      Optional<LoopStartNodeFactory.Start> keeping = LoopStartNodeFactory.keeping();
      if (keeping.isPresent()) {
        return Result.of(
            new ModelPortObject(
                keeping.get().study(in.work()).learn(in.model(0), runs, settings, in.work())));
      }
      boolean inLoop = variable(RUNS_SO_FAR, -1) >= 0;
      if (inLoop) {
        Table byRun =
            CurveTables.ofReplies(
                runs, in.model(0).schema(), pointsHandedOut(), in.work().progress());
        return Result.of(
            new ModelPortObject(Update.withNewRuns(in.model(0), byRun, settings, in.work())));
      }
      Surrogate model = Update.run(in.model(0), runs, settings, in.work());
      Verdicts.told(Verdicts.of(model.emulators(), null, in.work()), in.work().progress());
      return Result.of(new ModelPortObject(model));
    }

    /** The number of points that the loop's Acquire node has chosen, or 0 if there is none. */
    private static int pointsHandedOut() {
      return LoopStartNodeFactory.enclosing()
          .flatMap(start -> start.wiring().acquire())
          .flatMap(acquire -> new WiredNode.Outlet(acquire, 0).content())
          .map(points -> (int) ((BufferedDataTable) points).size())
          .orElse(0);
    }
  }
}
