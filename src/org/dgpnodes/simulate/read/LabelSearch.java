package org.dgpnodes.simulate.read;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Words;

/**
 * Finds the value of a label. The label itself wins over a longer one that contains it, and its
 * last mention counts, even where that has no value.
 */
record LabelSearch(String label) {
  private static final int MOST_NAMED = 4;

  /** Nothing, if the text never has the label. */
  Optional<ResponseRule.Match> in(String text) {
    List<Mention> exact = mentions(text, 0);
    List<Mention> mentions =
        exact.isEmpty() ? mentions(text, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE) : exact;
    if (mentions.isEmpty()) {
      return Optional.empty();
    }
    List<Mention> telling =
        mentions.stream()
            .filter(each -> each.value() >= 0 || each.form() == Mention.Form.ASSIGNED)
            .toList();
    int closest =
        telling.stream()
            .mapToInt(LabelSearch::distance)
            .min()
            .orElseThrow(() -> noNumber(text, mentions.get(mentions.size() - 1)));
    Map<String, Mention> lastOfEach = new LinkedHashMap<>();
    List<Mention> best = telling.stream().filter(each -> distance(each) == closest).toList();
    Stream.concat(best.stream(), summary(text, best, telling).stream())
        .forEach(each -> lastOfEach.put(whole(each), each));
    List<ResponseRule.Match> matches =
        lastOfEach.values().stream().map(each -> read(text, each, mentions)).toList();
    if (matches.stream().map(ResponseRule.Match::value).distinct().count() > 1) {
      throw new BadInputException(
          "the label '"
              + label
              + "' is ambiguous, since the output has "
              + Words.and(
                  lastOfEach.keySet().stream().limit(MOST_NAMED).map(each -> "'" + each + "'"))
              + "; give the whole label, or a regular expression");
    }
    return Optional.of(matches.get(matches.size() - 1));
  }

  /** "Kinetic energy" is more likely to be the energy than "energy ratio" is. */
  private static int distance(Mention mention) {
    return (mention.bracket().isEmpty() ? 0 : 1)
        + (mention.before().isEmpty() ? 0 : 2)
        + (mention.after().isEmpty() ? 0 : 4);
  }

  /**
   * A longer label that comes only after the iterations of the exact one may be their summary, so
   * it must agree.
   */
  private static Optional<Mention> summary(String text, List<Mention> best, List<Mention> all) {
    Mention last = best.get(best.size() - 1);
    Set<String> earlier =
        all.stream()
            .filter(each -> each.position() <= last.position())
            .map(Mention::before)
            .collect(Collectors.toSet());
    return all.stream()
        .filter(
            each ->
                (best.size() > 1 || followsANumber(text, each))
                    && each.position() > last.position()
                    && each.after().equals(last.after())
                    && each.bracket().equals(last.bracket())
                    && each.before().endsWith(" ")
                    && !earlier.contains(each.before()))
        .reduce((a, b) -> b);
  }

  /** Words in the middle of a line of figures may be a remark, and no part of the label. */
  private static boolean followsANumber(String text, Mention mention) {
    return text.substring(OutputText.lineStart(text, mention.position()), mention.position())
        .matches(".*\\d.*");
  }

  private String whole(Mention mention) {
    return (mention.before() + label.strip() + mention.bracket() + " " + mention.after()).strip();
  }

  private ResponseRule.Match read(String text, Mention mention, List<Mention> all) {
    Optional<Mention> denial =
        all.stream()
            .filter(each -> each.position() >= mention.position() && each.denies(mention))
            .findFirst();
    Matcher number = Tokens.VALUE.matcher(text);
    if (denial.isPresent() || !number.region(mention.value(), text.length()).lookingAt()) {
      throw noNumber(text, denial.orElse(mention));
    }
    return Tokens.read(text, number, true);
  }

  private BadInputException noNumber(String text, Mention mention) {
    return new BadInputException(
        "the output has no number after '"
            + label
            + "', in the line '"
            + OutputText.lineAt(text, mention.position())
            + "'");
  }

  private List<Mention> mentions(String text, int flags) {
    String words =
        Arrays.stream(label.strip().split("\\s+"))
            .map(Pattern::quote)
            .collect(Collectors.joining("\\h*+"));
    String edge = "(?:(?<![\\p{L}\\w])|(?![\\p{L}\\w]))";
    return Pattern.compile(edge + words + edge, flags)
        .matcher(text)
        .results()
        .map(match -> Mention.of(text, match.start(), match.end()))
        .toList();
  }
}
