package org.dgpnodes.study;

import java.util.List;
import java.util.stream.Collectors;
import org.dgpnodes.core.Progress;
import org.dgpnodes.data.Schema;
import org.dgpnodes.goal.Calibrating;
import org.dgpnodes.ingest.CurveTables;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * What a loop studies.
 *
 * @param candidates the only points that may be run, if there is such a list
 * @param test runs to measure the error on
 * @param existing finished runs to start from
 * @param measured what the runs are to calibrate the simulator to, if anything
 */
public record Study(
    InputSpace space,
    List<String> responses,
    Simulator simulator,
    @Nullable Table candidates,
    @Nullable Table test,
    @Nullable Table existing,
    @Nullable Calibrating measured) {

  public Study(
      InputSpace space,
      List<String> responses,
      Simulator simulator,
      @Nullable Table candidates,
      @Nullable Table test) {
    this(space, responses, simulator, candidates, test, null, null);
  }

  public Study startingFrom(@Nullable Table runs, Progress progress) {
    return new Study(
        space,
        responses,
        simulator,
        candidates,
        test,
        runs == null ? null : CurveTables.forModel(runs, schema(), progress),
        measured);
  }

  public Study calibratedTo(Calibrating evidence) {
    return new Study(space, responses, simulator, candidates, test, existing, evidence);
  }

  /** With any of its parts that the user gave in place of its own. */
  public Study with(@Nullable Table otherCandidates, @Nullable Table otherTest) {
    return new Study(
        space,
        responses,
        simulator,
        otherCandidates == null ? candidates : otherCandidates,
        otherTest == null ? test : otherTest,
        existing,
        measured);
  }

  public List<Heading> columns() {
    return new Schema(space.headings(), simulator.responses()).headings();
  }

  public Schema schema() {
    return new Schema(
        space.headings(),
        responses,
        simulator.curves().stream()
            .filter(responses::contains)
            .collect(Collectors.toMap(name -> name, name -> List.of())));
  }
}
