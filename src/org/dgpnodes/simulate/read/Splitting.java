package org.dgpnodes.simulate.read;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The ways in which a line of a solver's table falls into cells, in order of preference. */
enum Splitting {
  SEMICOLONS(";"),
  COMMAS(","),
  BARS("|"),
  TABS("\t"),
  /** At spaces, but a unit in brackets stays with its name. */
  WORDS_WITH_UNITS(""),
  /** At spaces, and the brackets round a vector or a list of names are dropped. */
  WORDS(""),
  /** At two or more spaces, so that a name may have single ones. */
  WIDE_GAPS("");

  static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|(\\S++)");
  private static final Pattern WORD_WITH_UNIT =
      Pattern.compile("\"([^\"]*+)\"|(\\S++(?:\\h++(?:\\([^()\\s]*+\\)|\\[[^]]*+]))?)");
  private static final Pattern PHRASE = Pattern.compile("\"([^\"]*+)\"|(\\S++(?: \\S++)*+)");
  private static final Pattern GROUP = Pattern.compile("(?<!\\S)\\(++([^()]++)\\)++");

  private final String mark;

  Splitting(String mark) {
    this.mark = mark;
  }

  boolean atSpaces() {
    return mark.isEmpty();
  }

  /** The cells, of which there are none if the line lacks this mark. */
  List<String> cells(String line) {
    if (atSpaces()) {
      Pattern word = this == WORDS ? WORD : this == WIDE_GAPS ? PHRASE : WORD_WITH_UNIT;
      return word.matcher(
              this == WORDS && line.contains("(") ? GROUP.matcher(line).replaceAll(" $1 ") : line)
          .results()
          .map(each -> each.group(each.group(1) == null ? 2 : 1))
          .toList();
    }
    if (!line.contains(mark)) {
      return List.of();
    }
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      quoted ^= line.startsWith("\"", i);
      if (i == line.length() || (!quoted && line.startsWith(mark, i))) {
        cells.add(line.substring(start, i).replace("\"", "").strip());
        start = i + 1;
      }
    }
    return cells;
  }
}
