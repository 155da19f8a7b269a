package org.dgpnodes.simulate.process;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.read.Reading;
import org.dgpnodes.simulate.read.ResponseRule;
import org.dgpnodes.simulate.read.UnusableRuleException;

/**
 * What has been read from a finished run, as its {@code result.json} holds it.
 *
 * @param reading the signature of the rules that gave the responses and the failure
 * @param values every value that any rule has read, by the rule's signature, so that a value
 *     outlives both a change of rules and the deletion of a bulky output file
 * @param curves the same for the rules that read curves, whose values are their signatures
 */
record RunResult(
    String reading,
    double[] responses,
    String failure,
    Map<String, Double> values,
    Map<String, Curve> curves) {

  /**
   * The result under these rules, which is read from the output and saved if it is not yet known.
   *
   * @param originalRules the rules of a result in version 1, which does not name its own
   */
  static RunResult of(RunFolder run, Reading reading, String originalRules) {
    Optional<RunResult> saved = saved(run, originalRules);
    if (saved.isPresent() && saved.get().reading.equals(reading.signature())) {
      return saved.get();
    }
    RunResult result =
        read(
            run,
            reading,
            saved.map(RunResult::values).orElse(Map.of()),
            saved.map(RunResult::curves).orElse(Map.of()));
    result.save(run);
    return result;
  }

  static Optional<RunResult> saved(RunFolder run, String originalRules) {
    if (!Files.exists(run.file(RunFolder.RESULT))) {
      return Optional.empty();
    }
    JsonNode json = Json.read(run.file(RunFolder.RESULT));
    double[] responses =
        json.path("responses")
            .valueStream()
            .mapToDouble(value -> value.isNumber() ? value.asDouble() : Double.NaN)
            .toArray();
    Map<String, Double> values = new TreeMap<>();
    json.path("values").forEachEntry((rule, value) -> values.put(rule, value.asDouble()));
    String[] rules = originalRules.split("; (?=[^,]*,(LAST|AFTER|REGEX|COLUMN),)", -1);
    for (int r = 0; !json.has("values") && r < Math.min(rules.length, responses.length); r++) {
      if (!Double.isNaN(responses[r])) {
        values.put(rules[r], responses[r]);
      }
    }
    Map<String, Curve> curves = new TreeMap<>();
    json.path("curves")
        .forEachEntry(
            (rule, text) -> Curve.parse(text.asText()).ifPresent(curve -> curves.put(rule, curve)));
    return Optional.of(
        new RunResult(
            json.path("reading").asText(originalRules),
            responses,
            json.path("failure").asText(),
            values,
            curves));
  }

  /** {@code rules} are those that gave it. */
  Outcome outcome(Point point, RunFolder run, Reading rules) {
    return new Outcome(point, responses, failure, run.seconds())
        .with(r -> curves.getOrDefault(rules.rules().get(r).signature(), Curve.NONE));
  }

  boolean anyResponse() {
    return Arrays.stream(responses).anyMatch(Double::isFinite);
  }

  private static RunResult read(
      RunFolder run, Reading reading, Map<String, Double> known, Map<String, Curve> knownCurves) {
    RunOutput output = run.output();
    Map<String, Double> values = new TreeMap<>(known);
    Map<String, Curve> curves = new TreeMap<>(knownCurves);
    double[] responses = Columns.filled(reading.rules().size(), Double.NaN);
    List<String> problems = new ArrayList<>();
    run.exitProblem().or(() -> forbiddenText(output, reading)).ifPresent(problems::add);
    int readable = problems.isEmpty() ? responses.length : 0;
    for (int r = 0; r < readable; r++) {
      ResponseRule rule = reading.rules().get(r);
      try {
        responses[r] =
            values.computeIfAbsent(
                rule.signature(),
                absent -> {
                  ResponseRule.Match match = output.find(rule);
                  if (match.curve().present()) {
                    curves.put(absent, match.curve());
                  }
                  return match.value();
                });
      } catch (UnusableRuleException e) {
        throw e;
      } catch (BadInputException e) {
        problems.add("could not read " + rule.name() + ": " + e.getMessage());
      }
    }
    if (!problems.isEmpty() && !output.lastErrors().isEmpty()) {
      problems.add("its error output ends: " + output.lastErrors());
    }
    return new RunResult(
        reading.signature(), responses, String.join("; ", problems), values, curves);
  }

  /** Solvers pad their messages and shout them, so case and the width of spaces are ignored. */
  private static Optional<String> forbiddenText(RunOutput output, Reading reading) {
    if (reading.failIf().isEmpty()) {
      return Optional.empty();
    }
    Pattern any =
        Pattern.compile(
            reading.failIf().stream()
                .map(
                    text ->
                        Stream.of(text.split("\\s+"))
                            .map(Pattern::quote)
                            .collect(Collectors.joining("\\h++")))
                .collect(Collectors.joining("|")),
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    return Stream.concat(
            Stream.of(RunFolder.STDOUT, RunFolder.STDERR),
            reading.rules().stream().map(ResponseRule::file))
        .distinct()
        .flatMap(file -> output.lineWith(any, file).stream())
        .findFirst()
        .map(line -> "the output says '" + line + "'");
  }

  private void save(RunFolder run) {
    ObjectNode json = Json.object().put("failure", failure);
    ArrayNode list = json.putArray("responses");
    Arrays.stream(responses)
        .forEach(value -> list.add(Double.isNaN(value) ? null : (Double) value));
    json.put("reading", reading).set("values", Json.tree(values));
    curves.forEach((rule, curve) -> json.withObjectProperty("curves").put(rule, curve.text()));
    Json.write(run.file(RunFolder.RESULT), json);
  }
}
