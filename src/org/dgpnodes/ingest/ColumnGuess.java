package org.dgpnodes.ingest;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.data.Schema;
import org.dgpnodes.table.Heading;

/**
 * The inputs and the responses of a table of runs, as far as its headings tell.
 *
 * @param rivals if the response is a guess, the other columns that could have been it
 * @param leftOut the number columns that are not guessed to be inputs, with the reason for each
 */
public record ColumnGuess(Schema schema, List<String> rivals, Map<String, String> leftOut) {
  /**
   * Guesses whatever is not given.
   *
   * @param bounded empty unless the bounds are known
   * @param counter whether a column only counts the rows, if the rows are there to tell
   */
  public static ColumnGuess of(
      List<Heading> headings,
      List<String> bounded,
      NamedColumns given,
      Predicate<String> counter,
      String source) {
    List<String> names = Heading.names(headings);
    Function<String, Heading> find = name -> headings.get(Heading.require(names, name, source));
    List<Heading> chosen =
        (given.inputs().isEmpty() ? bounded : given.inputs())
            .stream().map(find).distinct().toList();
    List<String> inputs = Heading.names(chosen);
    List<String> free =
        headings.stream()
            .filter(Heading::numeric)
            .map(Heading::name)
            .filter(name -> !inputs.contains(name) && !ColumnKinds.isBookkeeping(name))
            .toList();
    List<String> marked = given.marked().stream().filter(name -> !inputs.contains(name)).toList();
    List<String> asked =
        given.formulas().stream()
            .flatMap(Set::stream)
            .map(find)
            .filter(Heading::numeric)
            .map(Heading::name)
            .distinct()
            .toList();
    List<String> listed =
        Heading.names(Schema.split(given.responses(), names).stream().map(find).toList());
    // Where the inputs or the results are known, the question's other columns are responses.
    List<String> named =
        Stream.concat(
                (listed.isEmpty() && given.allMarked() ? marked : listed).stream(),
                asked.stream()
                    .filter(
                        name -> inputs.isEmpty() ? marked.contains(name) : !inputs.contains(name)))
            .distinct()
            .toList();
    List<String> possible =
        named.isEmpty() ? possibleResponses(free, marked, counter, source) : List.of();
    // After known inputs, the first number is the main response. Otherwise, tables end with it.
    List<String> responses =
        named.isEmpty() ? List.of(possible.get(inputs.isEmpty() ? possible.size() - 1 : 0)) : named;
    List<String> unclear = asked.stream().filter(name -> !responses.contains(name)).toList();
    if (inputs.isEmpty() && named.isEmpty() && !unclear.isEmpty()) {
      throw new BadInputException(
          "The question names "
              + String.join(", ", unclear)
              + ", and nothing says which columns are inputs and which are results. List the"
              + " results in the setting 'response', or give the bounds.");
    }
    for (String response : responses) {
      if (inputs.contains(response)) {
        throw new BadInputException(
            "The column '" + response + "' cannot be both an input and the response.");
      }
    }
    List<String> others = free.stream().filter(name -> !responses.contains(name)).toList();
    int lastInput = named.isEmpty() ? names.indexOf(responses.get(0)) : names.size();
    Map<String, String> leftOut =
        inputs.isEmpty() ? noInputs(others, marked, names, lastInput) : Map.of();
    return new ColumnGuess(
        new Schema(
            inputs.isEmpty()
                ? others.stream().filter(name -> !leftOut.containsKey(name)).map(find).toList()
                : chosen,
            responses),
        possible.stream().filter(name -> !responses.contains(name)).toList(),
        leftOut);
  }

  private static List<String> possibleResponses(
      List<String> free, List<String> marked, Predicate<String> counter, String source) {
    List<String> possible =
        free.stream()
            .filter(
                name ->
                    marked.contains(name)
                        || !(ColumnKinds.isCircumstance(name) || counter.test(name)))
            .toList();
    if (possible.isEmpty()) {
      throw new BadInputException(
          "There is no number column in "
              + source
              + " that could be the response."
              + (free.isEmpty()
                  ? ""
                  : " If it is "
                      + String.join(" or ", free)
                      + ", say so in the setting 'response'."));
    }
    return possible;
  }

  /** Only bookkeeping can stand after a response that was guessed, at the place {@code last}. */
  private static Map<String, String> noInputs(
      List<String> others, List<String> marked, List<String> names, int last) {
    Map<String, String> reasons = new LinkedHashMap<>();
    for (String name : others) {
      if (marked.contains(name)) {
        reasons.put(name, "a further result of the simulator");
      } else if (followsResults(name, others, marked, names)) {
        reasons.put(name, "added after the simulator had run");
      } else if (names.indexOf(name) > last) {
        reasons.put(name, "a counter, or a note of when or how a run was made");
      }
    }
    return reasons;
  }

  /** A simulator appends its results to the inputs, unless the columns have been sorted since. */
  private static boolean followsResults(
      String name, List<String> others, List<String> marked, List<String> names) {
    int last = marked.stream().mapToInt(names::indexOf).max().orElse(names.size());
    return names.indexOf(name) > last
        && others.stream().anyMatch(each -> !marked.contains(each) && names.indexOf(each) < last);
  }
}
