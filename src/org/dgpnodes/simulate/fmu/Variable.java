package org.dgpnodes.simulate.fmu;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.core.Numbers;

/** A scalar variable of an FMU, or one element of an array. */
public final class Variable {
  static final int BOUNDS_CELLS = 6;

  /** Exporters write a huge limit, such as 1e60 or the largest integer, where they mean none. */
  private static final double NO_LIMIT = 1e9;

  /** What can be done with it. A state is any inner variable whose start value counts. */
  enum Kind {
    PARAMETER("parameter"),
    INPUT("input"),
    STATE("state"),
    OUTPUT("output"),
    /** It is computed or constant, and no output. */
    OTHER("other");

    final String word;

    Kind(String word) {
      this.word = word;
    }
  }

  /**
   * Where the FMU keeps a value.
   *
   * @param index within its array, counted from 0
   * @param count the length of that array; 1 for a scalar
   */
  record Place(long reference, int index, int count) {}

  final Kind kind;
  final Domain domain;
  final Place place;
  final String description;
  private final String name;
  private final String start;
  private final boolean settable;

  /** {@code start} is empty if the FMU ignores or refuses a value from outside. */
  Variable(
      String name,
      String description,
      Kind kind,
      Domain domain,
      Place place,
      Optional<String> start) {
    this.name = name;
    this.description = description;
    this.kind = kind;
    this.domain = domain;
    this.place = place;
    this.start = start.map(text -> domain.item(Numbers.parse(text)).orElse(text)).orElse("");
    settable = start.isPresent();
  }

  public String name() {
    return name;
  }

  /** Its value unless another is set. An item of an enumeration is given by its name. */
  public String start() {
    return start;
  }

  public boolean settable() {
    return settable;
  }

  /** Whether it is a number that a run may change. */
  public boolean readable() {
    return domain.type() != ValueType.STRING && kind != Kind.PARAMETER && kind != Kind.INPUT;
  }

  /**
   * Bounds to begin with, as the cells name, lower, upper, step, scale and levels. They are its
   * limits if it has both, and otherwise half its start value either way, within any limit.
   */
  public List<String> bounds() {
    if (!domain.items().isEmpty() || domain.type() == ValueType.STRING) {
      return List.of(
          name,
          "",
          "",
          "",
          "",
          domain.items().isEmpty() ? start : String.join("|", domain.items().keySet()));
    }
    double middle = Double.isFinite(Numbers.parse(start)) ? Numbers.parse(start) : 0;
    double far = NO_LIMIT * (domain.type().whole() ? 1 : Math.max(1, Math.abs(middle)));
    boolean limited = Math.abs(domain.min()) < far && Math.abs(domain.max()) < far;
    double reach = middle == 0 ? 1 : Math.abs(middle) / 2;
    double lower = Numbers.rounded(middle - reach, 12);
    double upper = Numbers.rounded(middle + reach, 12);
    if (domain.type().whole()) {
      lower = Math.floor(lower);
      upper = Math.ceil(upper);
    }
    return List.of(
        name,
        Numbers.exact(limited || lower < domain.min() ? domain.min() : lower),
        Numbers.exact(limited || upper > domain.max() ? domain.max() : upper),
        domain.type().whole() ? "1" : "",
        "",
        "");
  }

  /** One line for a list, such as "k [N/m] = 10 (5 to 15): Stiffness". */
  public String describe(boolean asParameter) {
    List<String> bounds = bounds();
    String range = bounds.get(1).isEmpty() ? bounds.get(5) : bounds.get(1) + " to " + bounds.get(2);
    return name
        + (domain.unit().isEmpty() ? "" : " [" + domain.unit() + "]")
        + (asParameter ? " = " + start + " (" + range + ")" : "")
        + (description.isEmpty() ? "" : ": " + description);
  }

  /** What the runner needs to find it. */
  String address() {
    return String.join(
        " ",
        Stream.of(domain.type().element, place.reference(), place.index(), place.count())
            .map(String::valueOf)
            .toList());
  }
}
