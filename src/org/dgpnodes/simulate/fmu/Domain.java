package org.dgpnodes.simulate.fmu;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Spellings;

/**
 * The values that a variable may have.
 *
 * @param min NaN for none
 * @param max NaN for none
 * @param items for a Boolean or an enumeration, each name with its number, in order
 */
record Domain(ValueType type, String unit, double min, double max, Map<String, Long> items) {

  /** The value as the FMU is to get it. {@code name} is the variable's, for the refusal. */
  String encode(String name, String text) {
    if (type == ValueType.STRING) {
      return text;
    }
    double number = Numbers.parse(text);
    if (!items.isEmpty()) {
      List<String> names = List.copyOf(items.keySet());
      int index = Spellings.find(names, text);
      return (index >= 0 ? Optional.of(names.get(index)) : item(number))
          .map(item -> String.valueOf(items.get(item)))
          .orElseThrow(() -> refusal(name, text, "one of: " + String.join(", ", names)));
    }
    if (!Double.isFinite(number) || (!type.real() && number != Math.rint(number))) {
      throw refusal(name, text, type.real() ? "a number" : "a whole number");
    }
    if (number < min || number > max) {
      throw refusal(
          name,
          text,
          number < min ? "at least " + Numbers.exact(min) : "at most " + Numbers.exact(max));
    }
    // A seed of 64 bits has more digits than a double.
    BigDecimal exact = text.matches("-?\\d++") ? new BigDecimal(text) : new BigDecimal(number);
    if (!type.holds(exact)) {
      throw refusal(name, text, "within the range of an " + type.element);
    }
    return type.real() ? Numbers.exact(number) : exact.toBigInteger().toString();
  }

  /** The name of the item with this number. */
  Optional<String> item(double number) {
    return items.entrySet().stream()
        .filter(item -> item.getValue().doubleValue() == number)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static BadInputException refusal(String name, String text, String needed) {
    return new BadInputException(
        "The FMU's '" + name + "' cannot be " + text + ". It must be " + needed + ".");
  }
}
