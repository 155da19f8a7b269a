package org.dgpnodes.analyse;

import java.util.List;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Observations;
import org.dgpnodes.data.Schema;
import org.dgpnodes.ingest.CurveTables;
import org.dgpnodes.ingest.ErrorCodes;
import org.dgpnodes.ingest.RunsTable;
import org.dgpnodes.space.Fidelity;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/** Runs that a model was not given, on which it is judged. */
public final class TestRuns {
  private TestRuns() {}

  /** A response that the test runs lack is not scored, but they must have at least one. */
  public static Dataset read(
      Table given, InputSpace space, List<Emulator> responses, Progress progress) {
    Schema columns = Surrogate.of(responses, List.of()).schema();
    Table test = CurveTables.forModel(PointsTable.withLevel(given, space), columns, progress);
    Dataset read = RunsTable.read(test, space, columns.responses(), progress);
    Dataset runs =
        new Dataset(
            read.responses(),
            responses.stream()
                .map(
                    response ->
                        ErrorCodes.mark(read.of(response.response()), response.spec())
                            .atLastLevel(space))
                .toList());
    for (String name : runs.responses()) {
      int[] codes = runs.of(name).with(Observations.Status.ERROR_CODE);
      if (codes.length > 0) {
        progress.warn(
            "In "
                + test.source()
                + ", '"
                + name
                + "' looks like an error code in "
                + test.describe(codes)
                + ", and is not scored there.");
      }
    }
    space.fidelity().ifPresent(own -> warnOfCoarse(test, own, runs, progress));
    if (runs.byResponse().stream().allMatch(each -> each.succeeded().length == 0)) {
      throw new BadInputException(
          "There is no run with a response"
              + space.fidelity().map(own -> " at " + own.describe(own.last())).orElse("")
              + " in "
              + test.source()
              + " to test against.");
    }
    return runs;
  }

  private static void warnOfCoarse(Table test, Fidelity fidelity, Dataset runs, Progress progress) {
    int[] coarse = fidelity.coarse(runs.inputs());
    if (coarse.length > 0) {
      progress.warn(
          "The model is judged at "
              + fidelity.describe(fidelity.last())
              + ", so "
              + test.describe(coarse)
              + " of "
              + test.source()
              + " cannot be scored.");
    }
  }

  /** The test runs that are not the model's own, with a warning if any are. */
  public static Observations unseen(Emulator model, Observations test, Progress progress) {
    Observations unseen = model.unseen(test);
    if (unseen.size() < test.size()) {
      progress.warn(
          "The model of '"
              + model.response()
              + "' was fitted to "
              + (test.size() - unseen.size())
              + " of the "
              + test.size()
              + " test runs, so they flatter it. The verdict leaves them out.");
    }
    return unseen;
  }
}
