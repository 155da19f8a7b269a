package org.dgpnodes.surrogate;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Limits;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Observations;
import org.dgpnodes.data.Schema;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.space.InputSpace;

/**
 * What a user holds and a port carries: the whole state of a study. Each response has a model of
 * its own, on the same space and the same points. Nothing changes it or its arrays once it is made.
 *
 * @param history the steps by which it was made
 */
public record Surrogate(List<Emulator> emulators, List<Event> history) {
  public Surrogate {
    emulators = List.copyOf(emulators);
    history = List.copyOf(history);
    Limits.RESPONSES.check(emulators.size(), "The model");
  }

  public static Surrogate of(Emulator only) {
    return new Surrogate(List.of(only), List.of());
  }

  public InputSpace space() {
    return first().space();
  }

  public Schema schema() {
    return new Schema(space().headings(), responses());
  }

  public List<String> responses() {
    return emulators.stream().map(Emulator::response).toList();
  }

  public Dataset runs() {
    return new Dataset(responses(), emulators.stream().map(Emulator::runs).toList());
  }

  /** The model of the first response, which is the only one in many studies. */
  public Emulator first() {
    return emulators.get(0);
  }

  /** The model of one of its responses, by that response's exact name. */
  public Emulator emulator(String response) {
    return emulators.get(responses().indexOf(response));
  }

  /** Whether it has more than one response, in which case outputs name the response. */
  public boolean several() {
    return emulators.size() > 1;
  }

  /** The models of the responses that a setting names, or of all if it names none. */
  public List<Emulator> named(String setting) {
    return schema().responses(setting).stream()
        .map(name -> emulators.get(responses().indexOf(name)))
        .toList();
  }

  /** Whether every response has been fitted. */
  public boolean fitted() {
    return emulators.stream().allMatch(Emulator::fitted);
  }

  /** Why each response that cannot be fitted yet cannot. */
  public List<String> obstacles() {
    return emulators.stream().flatMap(emulator -> emulator.obstacle().stream()).toList();
  }

  public Surrogate map(UnaryOperator<Emulator> change) {
    return new Surrogate(emulators.stream().map(change).toList(), history);
  }

  /**
   * The same model with any of these responses that it lacks. They have no values yet, and the
   * first one's settings.
   */
  public Surrogate withResponses(List<String> names) {
    Emulator first = first();
    Observations empty =
        new Observations(runs().inputs(), Columns.filled(runs().size(), Double.NaN));
    Observations unrecorded =
        empty
            .marking(empty.failed(), Observations.Status.NOT_RECORDED)
            .marking(runs().failed(), Observations.Status.FAILED);
    boolean logarithmic =
        first.transform().logarithmic() && !first.spec().open().contains(Specification.Part.SCALE);
    Stream<Emulator> added =
        names.stream()
            .filter(name -> !responses().contains(name))
            .map(
                name ->
                    Emulator.unfitted(
                        first.spec().undecided(), space(), name, unrecorded, logarithmic));
    return new Surrogate(Stream.concat(emulators.stream(), added).toList(), history);
  }

  /** The same model under further rules. */
  public Surrogate where(List<String> rules) {
    InputSpace ruled = space().where(rules);
    return map(emulator -> emulator.in(ruled));
  }

  public Surrogate noting(Event step) {
    return new Surrogate(emulators, Stream.concat(history.stream(), Stream.of(step)).toList());
  }
}
