package org.dgpnodes.core;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A place where a message names a setting. The engine does not know how its user enters one, so it
 * keeps to these forms, and each adapter puts them in its own terms:
 *
 * <pre>
 * the setting 'inputs'
 * the setting 'inputs' or 'response'
 * the setting 'transform' on auto or none
 * row 2 of the setting 'bounds'
 * row 2, column 'lower' of the setting 'bounds'
 * </pre>
 *
 * A flag that is no setting stands in an aside, such as "(on the command line: --try)".
 *
 * @param text all of the mention, as it stands
 * @param row counted from 1, or 0 for none
 * @param column empty for none
 * @param link "on" or "is", if values follow
 */
public record SettingMention(
    String text, int row, String column, List<String> keys, String link, List<String> values) {
  /** A report is HTML, which escapes the apostrophe. */
  private static final String QUOTED = "(?:'|&#39;)[a-z][a-z-]*+(?:'|&#39;)";

  private static final Pattern MENTION =
      Pattern.compile(
          "(?:row (\\d{1,6})(?:, column (Q))? of )?\\b[Tt]he setting (Q(?: or Q){0,9})"
                  .replace("Q", QUOTED)
              + "(?: (on|is) (\\w++(?: or \\w++){0,9}))?");
  private static final Pattern WORD = Pattern.compile("[a-z][a-z-]*+");
  private static final Pattern ASIDE = Pattern.compile(" \\(on the command line: ([^()]++)\\)");

  /** The message for the command line, where a setting is a flag. */
  public static String asFlags(String message) {
    return replace(ASIDE.matcher(message).replaceAll(" ($1)"), SettingMention::flags);
  }

  /** The message for someone who has no command line. */
  public static String withoutFlags(String message, Function<SettingMention, String> wording) {
    return replace(ASIDE.matcher(message).replaceAll(""), wording);
  }

  /** The values as they stand in the message, with the space before them. */
  public String tail() {
    return values.isEmpty() ? "" : " " + link + " " + String.join(" or ", values);
  }

  private String flags() {
    return (row == 0
            ? ""
            : "row " + row + (column.isEmpty() ? "" : ", column '" + column + "'") + " of ")
        + "--"
        + String.join(" or --", keys)
        + (link.equals("on") ? " " + String.join(" or ", values) : tail());
  }

  private static String replace(String message, Function<SettingMention, String> wording) {
    return MENTION
        .matcher(message)
        .replaceAll(match -> Matcher.quoteReplacement(wording.apply(of(match))));
  }

  private static SettingMention of(MatchResult match) {
    return new SettingMention(
        match.group(),
        Integer.parseInt(Objects.toString(match.group(1), "0")),
        String.join("", words(Objects.toString(match.group(2), ""))),
        words(match.group(3).replace(" or ", " ")),
        Objects.toString(match.group(4), ""),
        match.group(5) == null ? List.of() : List.of(match.group(5).split(" or ", -1)));
  }

  private static List<String> words(String quoted) {
    return WORD.matcher(quoted).results().map(MatchResult::group).toList();
  }
}
