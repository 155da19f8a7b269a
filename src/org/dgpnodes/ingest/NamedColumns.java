package org.dgpnodes.ingest;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.dgpnodes.data.Schema;
import org.dgpnodes.table.Csv;

/**
 * What has been said of a table's columns. A part that is empty is guessed.
 *
 * @param responses their names, with commas between them
 * @param categories whether a column of text may be guessed to be an input
 * @param formulas the columns of each formula in the question
 * @param marked the columns that a simulator wrote as its results
 * @param allMarked whether all of those are modelled where no response is named
 */
public record NamedColumns(
    String responses,
    List<String> inputs,
    boolean categories,
    List<Set<String>> formulas,
    List<String> marked,
    boolean allMarked) {
  /**
   * The same for a table in which some columns hold curves. Those that the question uses are
   * responses, and so are all of them where nothing else is named.
   */
  NamedColumns withCurves(List<String> curves, List<String> columns) {
    if (curves.isEmpty()) {
      return this;
    }
    Stream<String> named =
        !responses.isBlank()
            ? Schema.split(responses, columns).stream()
            : allMarked && !marked.isEmpty() ? marked.stream() : curves.stream();
    Stream<String> asked = formulas.stream().flatMap(Set::stream).filter(curves::contains);
    return new NamedColumns(
        Csv.join(Stream.of(Stream.concat(named, asked).distinct().toList())).strip(),
        inputs,
        categories,
        formulas,
        marked,
        allMarked);
  }
}
