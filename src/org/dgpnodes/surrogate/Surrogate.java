package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Progress;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Observations;
import org.dgpnodes.data.Provenance;
import org.dgpnodes.data.Schema;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.space.InputSpace;

/**
 * What a user holds and a port carries: the whole state of a study. Each response has a model of
 * its own, on the same space and the same points. Nothing changes it or its arrays once it is made.
 *
 * @param history the steps by which it was made
 * @param provenance of each run
 * @param outline its definitions and its question
 */
public record Surrogate(
    List<Emulator> emulators, List<Event> history, List<Provenance> provenance, Outline outline) {
  public Surrogate {
    emulators = List.copyOf(emulators);
    history = List.copyOf(history);
    provenance = Provenance.numbered(provenance, emulators.get(0).runs().size());
    Limits.RESPONSES.check(emulators.size(), "The model");
    Map<String, List<Double>> curves = new LinkedHashMap<>();
    emulators.stream()
        .filter(Emulator::isCurve)
        .forEach(
            each -> curves.put(each.response(), Arrays.stream(each.abscissae()).boxed().toList()));
    outline =
        outline.knowing(
            curves,
            emulators.stream()
                .filter(each -> !each.isCurve() && each.order().length > 0)
                .map(Emulator::response)
                .toList());
  }

  /** One that has been asked nothing. */
  public static Surrogate of(List<Emulator> emulators, List<Provenance> provenance) {
    return new Surrogate(
        emulators,
        List.of(),
        provenance,
        Outline.of(emulators.get(0).space(), emulators.stream().map(Emulator::response).toList()));
  }

  public static Surrogate of(Emulator only) {
    return of(List.of(only), List.of());
  }

  /** The question that it holds. If that is none, it is the surfaces of all its responses. */
  public Question question() {
    return outline.question().equals(Question.none())
        ? new Question.Surface(responses().stream().map(Quantity::of).toList())
        : outline.question();
  }

  /** Whether it seeks designs whose parts scatter. No single run then speaks for a design. */
  public boolean seeksRobustDesign() {
    return question() instanceof Question.BestDesigns
        && (space().scatters() || !question().statistics().isEmpty());
  }

  /** The same model with these definitions and this question. */
  public Surrogate with(Outline other) {
    return new Surrogate(emulators, history, provenance, other.in(space(), responses()));
  }

  /** The same model with this provenance for its runs. */
  public Surrogate withProvenance(List<Provenance> ofRuns) {
    return new Surrogate(emulators, history, ofRuns, outline);
  }

  public InputSpace space() {
    return first().space();
  }

  public Schema schema() {
    return new Schema(space().headings(), responses(), outline.schema().curves());
  }

  public List<String> responses() {
    return emulators.stream().map(Emulator::response).toList();
  }

  public Dataset runs() {
    return new Dataset(responses(), emulators.stream().map(Emulator::runs).toList(), provenance);
  }

  /** The model of the first response, which is the only one in many studies. */
  public Emulator first() {
    return emulators.get(0);
  }

  /** The model of one of its responses, or of a part of a curve, by its exact name. */
  public Emulator emulator(String name) {
    return Stream.concat(
            emulators.stream(), emulators.stream().flatMap(each -> each.parts().stream()))
        .filter(each -> each.response().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** The names of the models of single numbers that some responses consist of. */
  public List<String> parts(List<String> responses) {
    return responses.stream()
        .flatMap(name -> emulator(name).parts().stream())
        .map(Emulator::response)
        .toList();
  }

  /** The features of curves that its question and its definitions use. */
  public List<Feature> features() {
    return Stream.concat(question().quantities().stream(), outline.vocabulary().defined().stream())
        .flatMap(each -> each.formula().features().stream())
        .distinct()
        .toList();
  }

  /** Whether it has more than one response, in which case outputs name the response. */
  public boolean several() {
    return emulators.size() > 1;
  }

  /** The models of the responses that a setting names, or of all if it names none. */
  public List<Emulator> named(String setting) {
    for (String name : Schema.split(setting, outline.vocabulary().reported().responses())) {
      if (outline.vocabulary().definitions().stream().anyMatch(each -> each.name().equals(name))) {
        throw new BadInputException(
            "'"
                + name
                + "' is computed by a formula, and has no model of its own. Name the responses that"
                + " it is made of.");
      }
    }
    return schema().responses(setting).stream().map(this::emulator).toList();
  }

  /**
   * Whether a quantity can be predicted: each of its responses is fitted or has never varied, and
   * not all are the latter.
   */
  public boolean predicts(Quantity quantity) {
    List<Emulator> parts = quantity.responses().stream().map(this::emulator).toList();
    return parts.isEmpty()
        || (parts.stream().anyMatch(Emulator::fitted)
            && parts.stream().allMatch(part -> part.fitted() || part.constant()));
  }

  /** Fails, with the cause, unless each of these quantities can be predicted. */
  public void requirePredicts(List<Quantity> quantities) {
    quantities.stream()
        .filter(each -> !predicts(each))
        .flatMap(each -> parts(each.responses()).stream())
        .forEach(name -> emulator(name).fittedGp());
  }

  /**
   * Those of some quantities that can be predicted. It is an error if none can, and a warning if
   * some cannot.
   */
  public List<Quantity> predictable(List<Quantity> quantities, Progress progress) {
    List<Quantity> usable = quantities.stream().filter(this::predicts).toList();
    if (usable.isEmpty()) {
      requirePredicts(quantities);
    }
    Quantity.responses(quantities)
        .forEach(name -> emulator(name).obstacle().ifPresent(progress::warn));
    return usable;
  }

  /** Those of some responses whose runs would differ even at the same inputs, by their names. */
  public List<String> noisy(List<String> names) {
    return names.stream().filter(name -> emulator(name).noisy()).sorted().toList();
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
    return new Surrogate(emulators.stream().map(change).toList(), history, provenance, outline);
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
        first.transform().scale().equals(Scale.LOG)
            && !first.spec().open().contains(Specification.Part.SCALE);
    Stream<Emulator> added =
        names.stream()
            .filter(name -> !responses().contains(name))
            .map(
                name ->
                    Emulator.unfitted(
                        MarginScales.opening(first.spec().undecided(), 0),
                        space(),
                        name,
                        unrecorded,
                        Scale.of(logarithmic)));
    return new Surrogate(
            Stream.concat(emulators.stream(), added).toList(), history, provenance, outline)
        .with(outline);
  }

  /** The same model under further rules. */
  public Surrogate where(List<String> rules) {
    InputSpace ruled = space().where(rules);
    return map(emulator -> emulator.in(ruled));
  }

  public Surrogate noting(Event step) {
    return new Surrogate(
        emulators, Stream.concat(history.stream(), Stream.of(step)).toList(), provenance, outline);
  }
}
