package org.dgpnodes.expression;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.expression.Source.Word;

/** Reads a feature of a curve, such as at(v, 0.3), for the {@link Parser}. */
final class FeatureReader {
  private FeatureReader() {}

  /**
   * The call that comes next, if it is a feature. Otherwise nothing is consumed, as where max or
   * min compares numbers.
   *
   * @param number reads the formula that comes next
   */
  static Optional<Expression> read(
      String function, Source source, Scope scope, Supplier<Expression> number) {
    Optional<Feature.Kind> kind = Feature.Kind.called(function);
    if (kind.isEmpty()) {
      return Optional.empty();
    }
    int before = source.place();
    source.expect("(");
    int place = source.place();
    boolean ofNumbersToo = Syntax.FUNCTIONS.containsKey(Syntax.usual(function));
    Word word = source.known();
    if (word == null && (!ofNumbersToo || source.atWord())) {
      word = source.word("the name of a curve");
    }
    int index = word == null ? -1 : Names.find(scope.names(), word.text());
    String name = index < 0 ? "" : scope.names().get(index);
    boolean curve = index >= 0 && !scope.plain().contains(name);
    if (ofNumbersToo && !(curve && source.peek().equals(")"))) {
      source.reset(before);
      return Optional.empty();
    }
    if (!curve) {
      String typed = word == null ? "" : word.text();
      throw source.error(
          place,
          index < 0
              ? "there is no curve '" + typed + "'" + Names.hint(scope.names(), typed)
              : kind.get().word() + " needs a curve, and '" + name + "' is not one");
    }
    double argument = kind.get().needs().isEmpty() ? 0 : argument(kind.get(), source, number);
    source.expect(")");
    return Optional.of(new Expression.Reading(new Feature(kind.get(), name, argument)));
  }

  private static double argument(Feature.Kind kind, Source source, Supplier<Expression> number) {
    int place = source.place();
    Expression given = source.take(",") ? number.get() : new Expression.Constant(Double.NaN);
    double value =
        given.names().isEmpty()
            ? given.compile(List.of()).applyAsDouble(new double[0])
            : Double.NaN;
    if (!Double.isFinite(value) || (kind == Feature.Kind.SETTLING && !(value > 0 && value < 1))) {
      throw source.error(place, kind.word() + " needs " + kind.needs());
    }
    return value + 0.0;
  }
}
