package org.dgpnodes.knime;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.surrogate.Vocabulary;

/**
 * A requirement that a card can hold, so that no formula has to be typed: a limit on one name, and
 * for which of a design's parts it holds.
 *
 * @param relation such as {@code <=}
 * @param over one of {@link #OVER}
 * @param share the percentage of the parts, where the limit holds for a share of them
 */
record LimitCard(String name, String relation, String limit, String over, String share) {
  static final String PLAIN = "part";

  /** The limit is an alternative to that of the card before. */
  static final String OR = "or";

  static final String SHARE = "share";
  private static final String WORST = "worst";
  static final List<String> OVER = List.of(PLAIN, OR, SHARE, WORST, "mean", "sd");

  private static final String NAME =
      "(?:(?<word>[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+)|`(?<quoted>[^`\\s][^`]*+)`)";
  private static final String LIMIT = "\\s*+(?<relation>[<>]=?+)\\s*+(?<limit>[^\\s()]++)";
  private static final Pattern OF_ONE_PART = Pattern.compile(NAME + LIMIT);
  private static final Pattern OF_STATISTIC =
      Pattern.compile("(?<measure>mean|sd|highest|lowest)\\(" + NAME + "\\)" + LIMIT);
  private static final Pattern OF_SHARE =
      Pattern.compile("chance\\(" + NAME + LIMIT + "\\) >= (?<share>0\\.\\d++)");

  /** The statistics that are offered as objectives. */
  static Stream<String> objectives(List<String> names) {
    return Stream.concat(
        Stream.of(Vocabulary.YIELD),
        names.stream()
            .map(name -> new Expression.Variable(name).text())
            .flatMap(
                name ->
                    Stream.of(
                            "mean(%s)",
                            "sd(%s)",
                            "highest(%s)",
                            "lowest(%s)",
                            "quantile(%s, 0.95)",
                            "quantile(%s, 0.05)")
                        .map(form -> form.formatted(name))));
  }

  /** The cards of a requirement, or none if it has to stay text. */
  static List<LimitCard> of(String line) {
    List<Optional<LimitCard>> parts =
        Stream.of(line.split(" or ", -1)).map(LimitCard::card).toList();
    if (parts.stream()
        .anyMatch(
            part -> part.filter(card -> parts.size() == 1 || card.over.equals(PLAIN)).isEmpty())) {
      return card(line).stream().toList();
    }
    return Stream.concat(
            parts.get(0).stream(),
            parts.stream().skip(1).flatMap(Optional::stream).map(card -> card.with(OR, "")))
        .toList();
  }

  private static Optional<LimitCard> card(String text) {
    for (Pattern form : List.of(OF_ONE_PART, OF_STATISTIC, OF_SHARE)) {
      Matcher parts = form.matcher(text);
      if (parts.matches() && Double.isFinite(Numbers.parse(parts.group("limit")))) {
        String name = parts.group("word") == null ? parts.group("quoted") : parts.group("word");
        LimitCard card =
            new LimitCard(name, parts.group("relation"), parts.group("limit"), PLAIN, "");
        if (form.equals(OF_SHARE)) {
          return Optional.of(
              card.with(
                  SHARE, new BigDecimal(parts.group("share")).movePointRight(2).toPlainString()));
        }
        if (form.equals(OF_ONE_PART)) {
          return Optional.of(card);
        }
        String measure = parts.group("measure");
        return Optional.of(card.with(measure.equals(card.worst()) ? WORST : measure, ""))
            .filter(each -> OVER.contains(each.over));
      }
    }
    return Optional.empty();
  }

  private LimitCard with(String otherOver, String otherShare) {
    return new LimitCard(name, relation, limit, otherOver, otherShare);
  }

  private String worst() {
    return relation.startsWith("<") ? "highest" : "lowest";
  }

  /** The share as a number between 0 and 1, with the digits that were typed, if it is one. */
  Optional<String> chance() {
    double percent = Numbers.parse(share.replace("%", ""));
    return percent > 0 && percent < 100
        ? Optional.of(
            BigDecimal.valueOf(percent).movePointLeft(2).stripTrailingZeros().toPlainString())
        : Optional.empty();
  }

  String text() {
    String quantity = new Expression.Variable(name).text();
    String comparison = " " + relation + " " + limit;
    return switch (over) {
      case PLAIN, OR -> quantity + comparison;
      case SHARE -> "chance(" + quantity + comparison + ") >= " + chance().orElse(share);
      default -> (over.equals(WORST) ? worst() : over) + "(" + quantity + ")" + comparison;
    };
  }
}
