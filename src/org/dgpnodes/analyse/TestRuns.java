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
import org.dgpnodes.space.InputSpace;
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
    Table test = CurveTables.forModel(given, columns, progress);
    Dataset read = RunsTable.read(test, space, columns.responses(), progress);
    Dataset runs =
        new Dataset(
            read.responses(),
            responses.stream()
                .map(response -> ErrorCodes.mark(read.of(response.response()), response.spec()))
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
    if (runs.byResponse().stream().allMatch(each -> each.succeeded().length == 0)) {
      throw new BadInputException(
          "There is no run with a response in " + test.source() + " to test against.");
    }
    return runs;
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
