package org.dgpnodes.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Heading;

/**
 * The columns that a model works with, which a workflow knows before the model exists.
 *
 * @param curves the responses that are known to be curves, each with the abscissae at which it is
 *     predicted. There are none of those until a run has given it
 */
public record Schema(
    List<Heading> inputs, List<String> responses, Map<String, List<Double>> curves) {
  public Schema(List<Heading> inputs, List<String> responses) {
    this(inputs, responses, Map.of());
  }

  /** The same with other responses, among which are its curves. */
  public Schema with(List<String> others) {
    return new Schema(inputs, others, curves);
  }

  public double[] abscissae(String curve) {
    return curves.getOrDefault(curve, List.of()).stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  /** The names under which a response is predicted: one for each point of a curve, or its own. */
  public List<String> points(String response) {
    return curves.containsKey(response)
        ? Arrays.stream(abscissae(response))
            .mapToObj(at -> CurveColumns.name(response, at))
            .toList()
        : List.of(response);
  }

  public List<String> inputNames() {
    return Heading.names(inputs);
  }

  public boolean several() {
    return responses.size() > 1;
  }

  /** The inputs, followed by the responses. A curve is text. */
  public List<Heading> headings() {
    return Stream.concat(
            inputs.stream(),
            responses.stream().map(name -> new Heading(name, !curves.containsKey(name))))
        .toList();
  }

  public List<String> all() {
    return Heading.names(headings());
  }

  /** The responses that a setting names, or all if it names none. */
  public List<String> responses(String setting) {
    List<String> named = split(setting, responses);
    for (String name : named) {
      if (Heading.find(responses, name) < 0) {
        throw new BadInputException(
            "The model has no response '"
                + name
                + "'. Its responses are: "
                + String.join(", ", responses)
                + ".");
      }
    }
    return named.isEmpty()
        ? responses
        : named.stream()
            .map(name -> responses.get(Heading.find(responses, name)))
            .distinct()
            .toList();
  }

  /**
   * The names in a setting, which has commas between them. A known name that contains commas is
   * kept whole, with or without quotation marks.
   */
  public static List<String> split(String setting, List<String> known) {
    if (!setting.isBlank() && Heading.find(known, setting) >= 0) {
      return List.of(setting);
    }
    List<String> parts =
        Csv.split(setting).stream().flatMap(List::stream).filter(part -> !part.isEmpty()).toList();
    List<String> squeezed = known.stream().map(name -> name.replaceAll("\\s*,\\s*", ",")).toList();
    List<String> names = new ArrayList<>();
    int from = 0;
    while (from < parts.size()) {
      int to = parts.size();
      while (to > from + 1
          && Heading.find(squeezed, String.join(",", parts.subList(from, to))) < 0) {
        to--;
      }
      names.add(
          to == from + 1
              ? parts.get(from)
              : known.get(Heading.find(squeezed, String.join(",", parts.subList(from, to)))));
      from = to;
    }
    return names;
  }

  /** Fails, naming the column, unless a table has every input. */
  public void requireInputs(List<Heading> table, String source) {
    inputNames().forEach(name -> Heading.require(Heading.names(table), name, source));
  }

  /** Fails, naming the column, unless a table has every input and at least one response. */
  public void requireRuns(List<Heading> table, String source) {
    requireInputs(table, source);
    if (responses.stream().allMatch(name -> !CurveColumns.hold(Heading.names(table), name))) {
      Heading.require(Heading.names(table), responses.get(0), source);
    }
  }

  /** With several responses, a result has a first column that names the response. */
  public List<Heading> byResponse(List<Heading> headings) {
    return several()
        ? Stream.concat(
                Stream.of(new Heading(Heading.unique("response", Heading.names(headings)), false)),
                headings.stream())
            .toList()
        : headings;
  }

  /** A row of such a result. */
  public List<?> row(String response, Stream<?> cells) {
    return Stream.concat(several() ? Stream.of(response) : Stream.empty(), cells).toList();
  }
}
