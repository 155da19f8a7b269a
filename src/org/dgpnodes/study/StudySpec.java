package org.dgpnodes.study;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Observations;
import org.dgpnodes.data.Provenance;
import org.dgpnodes.goal.Calibrating;
import org.dgpnodes.goal.Search;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.surrogate.Fitting;
import org.dgpnodes.surrogate.ModelSettings;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * All that a study is told. It is checked here, so that a mistake in it costs no run.
 *
 * @param outline the definitions and the question, which the model holds and its goal pursues
 * @param updateIterations further sweeps of each chain in a round, or 0 to choose them
 */
public record StudySpec(
    Study subject,
    Outline outline,
    Search search,
    Sampling sampling,
    ModelSettings model,
    int updateIterations,
    Schedule schedule,
    Stopping stopping) {

  public StudySpec {
    InputSpace space = subject.space();
    stopping.check(outline);
    model.specification(space.dimensions());
    subject
        .simulator()
        .checkLevels(
            space.inputs().stream()
                .filter(Input::categorical)
                .collect(Collectors.toMap(Input::name, Input::levels)));
    subject
        .simulator()
        .inputs()
        .forEach(name -> Heading.require(space.names(), name, "the bounds"));
    if (schedule.start() > stopping.budget()) {
      throw new BadInputException(
          "The initial design of "
              + schedule.start()
              + " runs is larger than the whole budget of "
              + stopping.budget()
              + ".");
    }
    stopping.cost().check(space);
    if (subject.existing() == null && stopping.cost().shareOfDesign(space, schedule.start()) > 1) {
      throw new BadInputException(
          "The initial design of "
              + schedule.start()
              + " runs would cost "
              + Numbers.brief(
                  stopping.cost().amount() * stopping.cost().shareOfDesign(space, schedule.start()))
              + ", which is more than the setting 'budget'. Raise that, or lower the setting"
              + " 'start'.");
    }
    Calibrating measured = subject.measured();
    if (measured != null) {
      measured.check(outline, space);
    }
    Table test = subject.test();
    if (test != null) {
      subject.schema().requireRuns(PointsTable.withLevel(test, space).headings(), test.source());
    }
    Table existing = subject.existing();
    if (existing != null) {
      space.fidelity().ifPresent(own -> own.requireIn(existing));
      subject.schema().requireRuns(existing.headings(), existing.source());
    }
    Table candidates = subject.candidates();
    if (candidates != null) {
      Limits.CANDIDATES.check(candidates.rows(), candidates.source());
      if (PointsTable.read(candidates, space)[0].length == 0) {
        throw new BadInputException("There are no candidates in " + candidates.source() + ".");
      }
    }
  }

  public InputSpace space() {
    return subject.space();
  }

  /** The same study with these candidates, unless they are null. */
  StudySpec among(@Nullable Table candidates) {
    return candidates == null
        ? this
        : new StudySpec(
            subject.with(candidates, null),
            outline,
            search,
            sampling,
            model,
            updateIterations,
            schedule,
            stopping);
  }

  public StudySpec until(Stopping rules) {
    return new StudySpec(
        subject, outline, search, sampling, model, updateIterations, schedule, rules);
  }

  public RunColumns columns() {
    return new RunColumns(space(), subject.simulator().responses());
  }

  double[][] coordinates(List<Point> points) {
    return PointsTable.read(columns().inputs(points), space());
  }

  /** The model of some runs, before it is fitted. */
  Surrogate unfitted(List<Run> runs) {
    return Fitting.unfitted(dataset(runs), space(), model).with(outline);
  }

  /** A response that the simulator was never asked for says nothing about the run's point. */
  Dataset dataset(List<Run> runs) {
    double[][] points = coordinates(runs.stream().map(Run::point).toList());
    return new Dataset(
        subject.responses(),
        subject.responses().stream()
            .map(
                name ->
                    RunColumns.observations(points, runs, name)
                        .marking(
                            IntStream.range(0, runs.size())
                                .filter(
                                    i ->
                                        !runs.get(i).failed()
                                            && runs.get(i).response(name).unrecorded())
                                .toArray(),
                            Observations.Status.NOT_RECORDED))
            .toList(),
        runs.stream()
            .map(run -> new Provenance(run.id(), run.seconds(), run.origin().text()))
            .toList());
  }
}
