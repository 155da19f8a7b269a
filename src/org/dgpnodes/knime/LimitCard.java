package org.dgpnodes.knime;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.curve.Feature;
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

  private static final String WORD = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+";

  /** A feature of a curve that takes no argument, which a card holds as it holds a name. */
  private static final String FEATURE =
      Arrays.stream(Feature.Kind.values())
          .filter(kind -> kind.needs().isEmpty())
          .map(Feature.Kind::word)
          .collect(Collectors.joining("|", "(?:", ")\\((?:" + WORD + "|`[^`]++`)\\)"));

  private static final String NAME =
      "(?:(?<word>" + FEATURE + "|" + WORD + ")|`(?<quoted>[^`\\s][^`]*+)`)";
  private static final String LIMIT = "\\s*+(?<relation>[<>]=?+)\\s*+(?<limit>[^\\s()]++)";
  private static final Pattern OF_ONE_PART = Pattern.compile(NAME + LIMIT);
  private static final Pattern OF_STATISTIC =
      Pattern.compile("(?<measure>mean|sd|highest|lowest)\\(" + NAME + "\\)" + LIMIT);
  private static final Pattern OF_SHARE =
      Pattern.compile("chance\\((?<condition>.+)\\) >= (?<share>0\\.\\d++)");

  /** The statistics that are offered as objectives. */
  static Stream<String> objectives(List<String> names) {
    return Stream.concat(
        Stream.of(Vocabulary.YIELD),
        names.stream()
            .map(LimitCard::inAFormula)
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

  private static String inAFormula(String name) {
    return name.matches(FEATURE) ? name : new Expression.Variable(name).text();
  }

  /** The cards of a requirement, or none if it has to stay text. */
  static List<LimitCard> of(String line) {
    Matcher share = OF_SHARE.matcher(line);
    if (!share.matches()) {
      List<LimitCard> cards = alternatives(line, PLAIN, "");
      return cards.isEmpty() ? ofStatistic(line).stream().toList() : cards;
    }
    String percent = new BigDecimal(share.group("share")).movePointRight(2).toPlainString();
    List<LimitCard> cards = alternatives(share.group("condition"), SHARE, percent);
    return cards.isEmpty() || cards.get(0).chance().isEmpty() ? List.of() : cards;
  }

  private static List<LimitCard> alternatives(String condition, String over, String share) {
    List<LimitCard> cards = new ArrayList<>();
    for (String text : condition.split(" or ", -1)) {
      Optional<LimitCard> card = card(OF_ONE_PART.matcher(text));
      if (card.isEmpty()) {
        return card(OF_ONE_PART.matcher(condition)).map(whole -> whole.with(over, share)).stream()
            .toList();
      }
      cards.add(cards.isEmpty() ? card.get().with(over, share) : card.get().with(OR, ""));
    }
    return cards;
  }

  private static Optional<LimitCard> ofStatistic(String text) {
    Matcher parts = OF_STATISTIC.matcher(text);
    return card(parts)
        .map(
            card ->
                card.with(
                    parts.group("measure").equals(card.worst()) ? WORST : parts.group("measure"),
                    ""))
        .filter(card -> OVER.contains(card.over));
  }

  private static Optional<LimitCard> card(Matcher parts) {
    if (!parts.matches() || !Double.isFinite(Numbers.parse(parts.group("limit")))) {
      return Optional.empty();
    }
    String name = parts.group("word") == null ? parts.group("quoted") : parts.group("word");
    return Optional.of(
        new LimitCard(name, parts.group("relation"), parts.group("limit"), PLAIN, ""));
  }

  private LimitCard with(String otherOver, String otherShare) {
    return new LimitCard(name, relation, limit, otherOver, otherShare);
  }

  private String worst() {
    return relation.startsWith("<") ? "highest" : "lowest";
  }

  /**
   * The share as a fraction, with the digits that were typed. Up to 1 was not meant as a
   * percentage.
   */
  Optional<String> chance() {
    double percent = Numbers.parse(share.replace("%", ""));
    return percent > 1 && percent < 100
        ? Optional.of(
            BigDecimal.valueOf(percent).movePointLeft(2).stripTrailingZeros().toPlainString())
        : Optional.empty();
  }

  /**
   * The requirement of a card and its alternatives. A share is that of the parts which meet any.
   */
  static String text(List<LimitCard> cards) {
    LimitCard first = cards.get(0);
    String any = cards.stream().map(LimitCard::limitText).collect(Collectors.joining(" or "));
    return first.over.equals(SHARE)
        ? "chance(" + any + ") >= " + first.chance().orElse(first.share)
        : any;
  }

  private String limitText() {
    String quantity = inAFormula(name);
    String comparison = " " + relation + " " + limit;
    return switch (over) {
      case PLAIN, OR, SHARE -> quantity + comparison;
      default -> (over.equals(WORST) ? worst() : over) + "(" + quantity + ")" + comparison;
    };
  }
}
