package org.dgpnodes.simulate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Table;

/** The inputs of one run, by name. Their order plays no part in whether two points are equal. */
public record Point(Map<String, Value> values) {

  public Point {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  public static Point of(List<String> inputs, Function<String, Value> valueOf) {
    Map<String, Value> values = new LinkedHashMap<>();
    inputs.forEach(input -> values.put(input, valueOf.apply(input)));
    return new Point(values);
  }

  /** One point for each row. A text column is a category, and no cell may be missing. */
  public static List<Point> rows(Table table, List<String> inputs) {
    Map<String, Column> columns = new LinkedHashMap<>();
    inputs.forEach(input -> columns.put(input, table.column(input)));
    table.finiteNumbers(
        inputs.stream().filter(input -> columns.get(input) instanceof Column.Numeric).toList());
    return IntStream.range(0, table.rows())
        .mapToObj(
            row ->
                of(inputs, input -> cell(table, Objects.requireNonNull(columns.get(input)), row)))
        .toList();
  }

  private static Value cell(Table table, Column column, int row) {
    if (column instanceof Column.Numeric numbers) {
      return new Value.Numeric(numbers.values()[row]);
    }
    if (column.text(row).isEmpty()) {
      throw table.problem(row, column.name(), "the value is missing");
    }
    return new Value.Level(column.text(row));
  }

  public Value get(String input) {
    return Objects.requireNonNull(values.get(input), input);
  }

  /** This point with the other's values in place of its own. */
  public Point with(Point other) {
    Map<String, Value> merged = new LinkedHashMap<>(values);
    merged.putAll(other.values);
    return new Point(merged);
  }

  public Point only(List<String> inputs) {
    return of(inputs, this::get);
  }

  /** The value of an input that has to be a number. */
  public double number(String input) {
    Value value = get(input);
    double number =
        value instanceof Value.Numeric numeric ? numeric.value() : Numbers.parse(value.text());
    if (Double.isNaN(number)) {
      throw new BadInputException(
          "The input '" + input + "' must be a number, but it is '" + value.text() + "'.");
    }
    return number;
  }

  /** The point for people to read, such as "load = 2, material = steel". */
  public String describe() {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + entry.getValue().text())
        .collect(Collectors.joining(", "));
  }

  public ObjectNode toJson() {
    ObjectNode json = Json.object();
    values.forEach(
        (input, value) -> {
          if (value instanceof Value.Numeric numeric) {
            json.put(input, numeric.value());
          } else {
            json.put(input, value.text());
          }
        });
    return json;
  }

  public static Point fromJson(JsonNode json) {
    Map<String, Value> values = new LinkedHashMap<>();
    json.forEachEntry(
        (input, value) ->
            values.put(
                input,
                value.isNumber()
                    ? new Value.Numeric(value.asDouble())
                    : new Value.Level(value.asText())));
    return new Point(values);
  }
}
