package org.dgpnodes.knime.nodes;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.ingest.CurveTables;
import org.dgpnodes.knime.Condition;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.ExpectedModel;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.IntegerColumns;
import org.dgpnodes.knime.LongCurves;
import org.dgpnodes.knime.ModelPortObject;
import org.dgpnodes.knime.ModelPortSpec;
import org.dgpnodes.knime.QuestionForm;
import org.dgpnodes.knime.ResultMarks;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableCurves;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Summary;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Fit DGP. */
public final class FitNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Fit.NODE_OPTIONS;
  }

  @Override
  protected void layOut(Form form, Specs in) {
    form.section("Columns", Fit.RESPONSE, Fit.INPUTS, Fit.CATEGORIES, Common.WHERE);
    QuestionForm.toHold(form, "Question, if you have one");
    form.section(
            "Model",
            Fit.TRANSFORM,
            Fit.PRESET,
            Fit.LAYERS,
            Fit.NUGGET,
            Fit.NOISE,
            Fit.KERNEL,
            Fit.NODES)
        .ifEmpty(Fit.RESPONSE, "automatic")
        .ifEmpty(Fit.INPUTS, "automatic")
        .offer(
            Fit.RESPONSE,
            Stream.of(TableCurves.at(in, 0).all(), in.numberColumns(0), LongCurves.at(in, 0))
                .flatMap(List::stream)
                .toList())
        .showIf(Condition.is(Fit.LAYERS, "1").not(), Fit.NODES);
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel {

    private static final String SOURCE = "the runs table";
    private static final List<String> COUNTS = List.of("chains", "sweeps", "burn_in");

    Node(List<Option<?>> options) {
      super(options, List.of(TABLE, OPTIONAL_TABLE), List.of(MODEL, TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      if (in.connected(1)) {
        BoundsTable.check(in.headings(1));
      }
      Optional<List<String>> bounded = in.boundedInputs(1);
      if (bounded.isEmpty() && settings.get(Fit.INPUTS).isEmpty()) {
        // The rows of the bounds table decide the inputs, and they are not there yet.
        return new PortObjectSpec[2];
      }
      TableCurves curves = TableCurves.at(in, 0);
      if (cellsDecide(curves, bounded.orElse(List.of()), in, settings)) {
        return new PortObjectSpec[2];
      }
      Outline outline =
          Fit.outline(
              curves.asResults(
                  findsCategories(settings) ? in.headingsWithBooleansAsText(0) : in.headings(0)),
              ResultMarks.in(in.table(0)),
              bounded.orElse(List.of()),
              settings);
      return new PortObjectSpec[] {
        new ModelPortSpec(
            withCurves(outline, curves, settings),
            in.connected(1) ? in.integerColumns(0) : List.of()),
        TableSpecs.of(Summary.chains(outline.schema()), IntegerColumns.unlessOld(settings, COUNTS))
      };
    }

    /** Whether a text column without a simulator's mark may be a curve that gets modelled. */
    private static boolean cellsDecide(
        TableCurves curves, List<String> bounded, Specs in, Settings settings) {
      boolean guessed =
          settings.get(Fit.RESPONSE).isBlank() && ResultMarks.in(in.table(0)).isEmpty();
      String said =
          Stream.concat(Stream.of(Fit.RESPONSE), QuestionOptions.TO_HOLD.stream())
              .map(settings::text)
              .collect(Collectors.joining("\n"))
              .toLowerCase(Locale.ROOT);
      return !curves.seen().isEmpty()
          || curves.doubtful().stream()
              .filter(name -> Heading.find(bounded, name) < 0)
              .filter(name -> Heading.find(settings.get(Fit.INPUTS), name) < 0)
              .anyMatch(name -> guessed || said.contains(name.toLowerCase(Locale.ROOT)));
    }

    private static Outline withCurves(Outline outline, TableCurves table, Settings settings) {
      List<String> alongside =
          CurveTables.of(
                  Heading.names(table.headings()), settings.get(Fit.RESPONSE), List.of(), List.of())
              .alongside();
      Map<Boolean, List<String>> byKind =
          outline.schema().responses().stream()
              .collect(
                  Collectors.partitioningBy(
                      name ->
                          Heading.find(table.all(), name) >= 0
                              || Heading.find(alongside, name) >= 0));
      return ExpectedModel.withCurves(
          outline, byKind.getOrDefault(true, List.of()), byKind.getOrDefault(false, List.of()));
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Table bounds = in.optionalTable(1, "the bounds table");
      Surrogate model =
          Fit.run(
              findsCategories(settings)
                  ? in.tableWithBooleansAsText(0, SOURCE)
                  : in.table(0, SOURCE),
              ResultMarks.in(in, 0),
              bounds == null
                  ? null
                  : BoundsTable.read(bounds, settings.base(), in.work().progress()),
              settings,
              in.work());
      List<String> summary = Summary.lines(model, in.work());
      summary.forEach(in.work().progress()::note);
      return Result.of(
              new ModelPortObject(model),
              in.output(
                  Summary.chains(model, in.work()), IntegerColumns.unlessOld(settings, COUNTS)))
          // The summary begins with a verdict for each response.
          .saying(summary.subList(0, model.responses().size()))
          .drawing(model);
    }

    /** Without categories, as in the first release, a Boolean is the number 0 or 1. */
    private static boolean findsCategories(Settings settings) {
      return !settings.get(Fit.CATEGORIES).equals("none");
    }
  }
}
