package org.dgpnodes.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgpnodes.core.Spellings;
import org.dgpnodes.core.Words;

/**
 * The columns that a kind of table may have, and what to say of any other. An unknown column is
 * never read as the one that it resembles, since sigma may be that of a logarithm, and an error may
 * be two standard deviations.
 */
public record KnownColumns(List<String> names, List<Hint> hints) {
  /** What other programs and people call a standard deviation. */
  public static final String SD_SYNONYMS =
      "sigma \u03c3 s std stdev stddev stdv standarddeviation deviation dev variance var spread"
          + " cov cv error err uncertainty tolerance tol noise";

  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]++");

  /** The advice for a column that has one of some names, which are in lower case. */
  public record Hint(List<String> words, String advice) {
    /** The words have spaces between them. */
    public static Hint of(String words, String advice) {
      return new Hint(List.of(words.split(" ")), advice);
    }

    /** Points from its synonyms to a known column. */
    public static Hint meaning(String column, String synonyms) {
      return of(column + " " + synonyms, "The nearest known name is '" + column + "'.");
    }
  }

  /** The table's columns that no known name selects. */
  public List<String> unknown(Table table) {
    List<String> read =
        names.stream().filter(table::has).map(name -> table.column(name).name()).toList();
    return table.names().stream().filter(name -> !read.contains(name)).toList();
  }

  public String warning(Table table, String column) {
    return "In "
        + table.source()
        + ", the column '"
        + Cells.abridged(column, 60)
        + "' is not known, and is ignored. "
        + hint(table, Cells.abridged(column, 60))
            .map(Hint::advice)
            .orElseGet(() -> "The known columns are " + Words.and(names.stream()) + ".");
  }

  /** Tries the whole name, then each of its words, and then a slip of the keyboard. */
  public Optional<Hint> hint(Table table, String column) {
    List<String> words = Arrays.asList(BETWEEN_WORDS.split(column.toLowerCase(Locale.ROOT)));
    String whole = String.join("", words);
    return Stream.concat(Stream.of(whole), words.stream().filter(word -> word.length() > 1))
        .flatMap(word -> hints.stream().filter(hint -> hint.words().contains(word)))
        .findFirst()
        .or(
            () ->
                hints.stream()
                    .filter(hint -> distance(hint, whole) <= (whole.length() + 1) / 4)
                    .min(Comparator.comparingInt(hint -> distance(hint, whole))))
        .or(
            () ->
                hints.stream()
                    .filter(hint -> isShuffled(hint, whole) && !table.has(hint.words().get(0)))
                    .findFirst());
  }

  private static int distance(Hint hint, String word) {
    return hint.words().stream()
        .mapToInt(known -> Spellings.distance(known, word))
        .min()
        .orElseThrow();
  }

  /** Two letters that have changed places are two edits, which is too many for a short name. */
  private static boolean isShuffled(Hint hint, String word) {
    return Arrays.equals(
        hint.words().get(0).chars().sorted().toArray(), word.chars().sorted().toArray());
  }
}
