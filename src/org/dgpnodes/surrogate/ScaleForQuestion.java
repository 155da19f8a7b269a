package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.select.ModelSelection;

/**
 * Keeps a response off the log scale where the question has a limit on it at or below 0. A
 * lognormal never gets there, so it would call any risk of that 0. It also says when the {@link
 * MarginScales} are open.
 */
public final class ScaleForQuestion {
  private ScaleForQuestion() {}

  /**
   * The model on scales that suit its question. A response that had chosen the logarithm is fitted
   * again.
   */
  public static Surrogate suit(Surrogate model, long seed, Work work) {
    return model.map(
        response -> {
          if (response.isCurve()) {
            return response;
          }
          Emulator own = withMargin(response, MarginScales.side(model, response), seed, work);
          return !own.transform().scale().shifted() && reachesZero(model, own)
              ? withoutLogarithm(own, seed, work)
              : own;
        });
  }

  /**
   * Opens or closes the scales of a margin, and fits the response again if that changes its own.
   */
  private static Emulator withMargin(Emulator response, int side, long seed, Work work) {
    if (side == MarginScales.side(response.spec())) {
      return response;
    }
    Emulator opened = response.with(MarginScales.opening(response.spec(), side));
    Scale now = response.transform().scale();
    Emulator unfitted = opened.withRuns(opened.runs(), now.shifted() ? Scale.OWN : now);
    if (!response.fitted()) {
      return unfitted;
    }
    if (!now.shifted()
        && (side == 0
            || !ScaleSelection.decide(unfitted, new ModelSelection(seed, work.quiet()))
                .transform()
                .scale()
                .shifted())) {
      return opened;
    }
    work.progress()
        .note(
            "This question calls for another scale for '"
                + response.response()
                + "', so it is fitted again.");
    return new Fitter(0, response.coarsest().gp().chains().size(), seed, work.quiet())
        .fit(unfitted, false);
  }

  private static Emulator withoutLogarithm(Emulator response, long seed, Work work) {
    boolean open = response.spec().leavesOpen(Specification.Part.SCALE);
    if (!response.transform().logarithmic()) {
      return open ? response.with(response.spec().settling(Specification.Part.SCALE)) : response;
    }
    String cause =
        "The question has a limit on '"
            + response.response()
            + "' at or below 0, which a log scale never reaches";
    if (!open) {
      work.progress()
          .warn(
              cause
                  + ". So the model takes it for granted that it stays above 0. If it may not, fit"
                  + " it with the setting 'transform' on none.");
      return response;
    }
    work.progress().note(cause + ", so it is fitted on its own scale.");
    return new Fitter(0, response.coarsest().gp().chains().size(), seed, work.quiet())
        .fit(
            response
                .withoutLogarithm()
                .noting(
                    List.of(
                        Event.of(
                            "transform",
                            cause + ".",
                            "choice",
                            "none",
                            "runs",
                            response.order().length))),
            false);
  }

  /**
   * Whether it matters to the question if the response falls below 0, by as much as its runs rise
   * above it. A limit farther down cannot bind on any scale, and a formula that divides by the
   * response says that it stays positive.
   */
  private static boolean reachesZero(Surrogate model, Emulator response) {
    if (!response.runs().varies()) {
      return false;
    }
    Values runs = Values.ofRuns(model);
    Values atZero = runs.with(response.response(), 0);
    Values above = runs.with(response.response(), Double.MIN_NORMAL);
    Values below = runs.with(response.response(), -Math.abs(response.runs().range().getMax()));
    Question question = model.question();
    Predicate<Quantity> regular =
        quantity ->
            Arrays.stream(atZero.of(quantity)).anyMatch(Double::isFinite)
                && Arrays.stream(below.of(quantity)).anyMatch(Double::isFinite);
    if (question instanceof Question.Limit limit) {
      return limit.quantities().stream()
          .filter(regular)
          .anyMatch(
              each ->
                  !Arrays.equals(
                      sides(above.of(each), limit.level()), sides(below.of(each), limit.level())));
    }
    return PartLimits.of(model.outline()).all().stream()
        .filter(each -> regular.test(each.quantity()))
        .anyMatch(each -> !above.meeting(List.of(each)).equals(below.meeting(List.of(each))));
  }

  private static int[] sides(double[] values, double level) {
    return IntStream.range(0, values.length).filter(i -> values[i] > level).toArray();
  }
}
