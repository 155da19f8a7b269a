package org.dgpnodes.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dgpnodes.core.Identity;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;

/**
 * One run of a study, from the moment at which it is chosen.
 *
 * @param request as it was asked for. This is its identity, and never changes
 * @param point where it was made, as far as is known; the user may correct that
 * @param failure why a response is missing; empty if none is, or if nobody knows
 * @param seconds its cost; NaN if that is not known
 * @param notes the cells of any columns that the user has added
 */
public record Run(
    Request request,
    Origin origin,
    boolean finished,
    Point point,
    Map<String, Response> responses,
    String failure,
    double seconds,
    Map<String, String> notes) {
  /** A mark in a column of this name keeps a run in the study, but out of the model. */
  public static final String EXCLUDE = "exclude";

  public Run {
    responses = Collections.unmodifiableMap(new LinkedHashMap<>(responses));
    notes = Collections.unmodifiableMap(new LinkedHashMap<>(notes));
  }

  public static Run asked(Request request, Origin origin) {
    return new Run(request, origin, false, request.point(), Map.of(), "", Double.NaN, Map.of());
  }

  /** A short name for its request, which is the same on every machine. */
  public String id() {
    return Identity.digest(
        new Point(new TreeMap<>(request.point().values())).describe()
            + " "
            + request.runsSoFar()
            + " "
            + request.repeat());
  }

  public Response response(String name) {
    return responses.getOrDefault(name, Response.NONE);
  }

  /** Whether it has finished without any response. */
  public boolean failed() {
    return finished && responses.values().stream().allMatch(each -> Double.isNaN(each.value()));
  }

  /** Whether the simulator gave any response, whatever the user has typed since. */
  public boolean worked() {
    return responses.values().stream().anyMatch(each -> !Double.isNaN(each.latest()));
  }

  /** Whether it shows that the study's own simulator works. */
  public boolean isOwnSuccess() {
    return worked() && !origin.equals(Origin.IMPORTED);
  }

  public boolean excluded() {
    return notes.entrySet().stream()
        .anyMatch(
            note ->
                note.getKey().strip().equalsIgnoreCase(EXCLUDE)
                    && !note.getValue().matches("(?i)|0|no?|false"));
  }

  /** The finished run. {@code names} are those of the outcome's responses. */
  public Run told(Outcome outcome, List<String> names) {
    Map<String, Response> told = new LinkedHashMap<>(responses);
    for (int r = 0; r < names.size(); r++) {
      told.put(
          names.get(r),
          response(names.get(r)).told(outcome.responses()[r]).showing(outcome.curve(r)));
    }
    return new Run(
        request,
        origin,
        true,
        point.with(outcome.point()),
        told,
        outcome.failure(),
        outcome.seconds(),
        notes);
  }

  /** The same run, waiting to be made again. */
  Run again() {
    return new Run(request, origin, false, point, responses, "", Double.NaN, notes);
  }

  public Run at(Point other) {
    return new Run(request, origin, finished, other, responses, failure, seconds, notes);
  }

  public Run with(String name, Response response) {
    Map<String, Response> changed = new LinkedHashMap<>(responses);
    changed.put(name, response);
    return new Run(request, origin, finished, point, changed, failure, seconds, notes);
  }

  /** With only these of its responses. */
  public Run only(List<String> names) {
    Map<String, Response> kept = new LinkedHashMap<>(responses);
    kept.keySet().retainAll(names);
    return new Run(request, origin, finished, point, kept, failure, seconds, notes);
  }

  public Run failing(String reason) {
    return new Run(request, origin, finished, point, responses, reason, seconds, notes);
  }

  public Run noting(Map<String, String> other) {
    return new Run(request, origin, finished, point, responses, failure, seconds, other);
  }
}
