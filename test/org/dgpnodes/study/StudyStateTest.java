package org.dgpnodes.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Studies;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;

/** A study that is driven by hand. */
class StudyStateTest {
  @Test
  void theOrderInWhichABatchIsToldChangesNothing() {
    StudyState forwards = state();
    StudyState backwards = state();
    forwards.design().forEach(request -> tell(forwards, request));
    List<Request> design = new ArrayList<>(backwards.design());
    Collections.reverse(design);
    design.forEach(request -> tell(backwards, request));
    assertThat(backwards.ask(2)).hasSize(2).isEqualTo(forwards.ask(2));
  }

  @Test
  void runsUnderWayCountTowardsTheBudget() {
    StudyState state = state();
    state.design().forEach(request -> tell(state, request));
    List<Request> first = state.ask(2);
    List<Request> second = state.ask(2);
    assertThat(second).hasSize(1);
    assertThat(state.ask(1)).isEmpty();
    tell(state, second.get(0));
    assertThat(state.review()).isEmpty();
    first.forEach(request -> tell(state, request));
    assertThat(state.review()).contains("The budget of 8 runs is spent.");
    assertThat(state.model().runs().inputs()[0]).hasSize(8).doesNotHaveDuplicates();
  }

  private static StudyState state() {
    Settings settings =
        Samples.settings("start=5", "runs=8", "layers=1", "iterations=20", "chains=1");
    return new StudyState(
        Learn.spec(Studies.ofBenchmark(null, settings, Work.silent()), settings), Work.silent());
  }

  private static void tell(StudyState state, Request request) {
    double[] responses = {Math.sin(5 * request.point().number("x"))};
    state.tell(Map.of(request, new Outcome(request.point(), responses, "")));
  }
}
