package org.dgpnodes.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Json;
import org.dgpnodes.goal.Conclusion;

/**
 * Writes a report as one HTML file that works offline. Its words and tables are plain markup, so
 * they show even where scripts are off. All text is escaped, and the page may load nothing.
 */
final class ReportPage {
  /** So many columns fit on A4 beside the first, if their cells are no longer than this. */
  private static final int MOST_COLUMNS = 7;

  private static final int SHORT_CELL = 14;

  private static final List<String> SCRIPTS =
      List.of(
          ChartPage.ECHARTS,
          "dom.js",
          "numbers.js",
          "labels.js",
          "chart.js",
          "covariance.js",
          "kriging.js",
          "surrogate.js",
          "expression.js",
          "rules.js",
          "forecast.js",
          "features.js",
          "curve.js",
          "failure.js",
          "rows.js",
          "points.js",
          "axes.js",
          "design.js",
          "controls.js",
          "profiler.js",
          "map.js",
          "trace.js",
          "yield.js",
          "explorer.js",
          "report.js");

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
      %s
      <style>%s</style></head>
      <body><header>%s%s<nav>%s</nav></header>
      <noscript><p class="warning">The charts and the explorer need JavaScript. Save this file, and open it in a browser.</p></noscript>
      <main>%s</main>
      <footer>Made with Deep GP Surrogates. This file is complete, and works offline. Its charts are drawn by Apache ECharts (Apache License 2.0), which includes ZRender and parts of d3 (BSD licence).</footer>
      <script type="application/json" id="ramp">%s</script>
      %s
      </body></html>
      """;

  private ReportPage() {}

  static String html(Report report) {
    List<Report.Section> sections = report.sections();
    return PAGE.formatted(
        element("title", report.title()),
        ChartPage.resource("report.css"),
        element("h1", report.title()),
        element("p", report.subtitle()),
        joined(
            IntStream.range(0, sections.size())
                .mapToObj(
                    i ->
                        "<button data-section=\""
                            + i
                            + "\">"
                            + escape(sections.get(i).title())
                            + "</button>")),
        joined(sections.stream().map(ReportPage::section)),
        Json.tree(Palette.rampStops()),
        joined(SCRIPTS.stream().map(name -> "<script>" + ChartPage.resource(name) + "</script>")));
  }

  private static String section(Report.Section section) {
    String heading = element("h2", section.title());
    String blocks = joined(section.blocks().stream().map(ReportPage::block));
    return section.folded()
        ? "<details><summary>"
            + heading
            + "</summary><div class=\"blocks\">"
            + blocks
            + "</div></details>"
        : "<section>" + heading + "<div class=\"blocks\">" + blocks + "</div></section>";
  }

  private static String block(Block block) {
    if (block instanceof Block.Text text) {
      return styled("p", text.tone().name().toLowerCase(Locale.ROOT), escape(text.text()));
    }
    if (block instanceof Block.Grid grid) {
      return grid(grid);
    }
    if (block instanceof Block.Judgement judgement) {
      return judgement(judgement.conclusion());
    }
    if (block instanceof Block.Points points) {
      return "<div id=\"points\" class=\"toolbar\">" + data(points.data()) + "</div>";
    }
    if (block instanceof Block.Verdicts verdicts) {
      return styled("div", "cards", joined(verdicts.cards().stream().map(ReportPage::card)));
    }
    if (block instanceof Block.Shares shares) {
      return shares(shares);
    }
    if (block instanceof Block.Figure figure) {
      return figure(figure.picture());
    }
    return "<div id=\"explorer\">" + data(((Block.Explorer) block).data()) + "</div>";
  }

  /** A wide table is set in several parts, each of which repeats the first column. */
  private static String grid(Block.Grid grid) {
    int others = grid.headings().size() - 1;
    int parts = Math.max(1, (others + MOST_COLUMNS - 1) / MOST_COLUMNS);
    return joined(
        IntStream.range(0, parts)
            .mapToObj(
                part -> {
                  int[] columns =
                      IntStream.concat(
                              IntStream.of(0),
                              IntStream.range(
                                  1 + part * others / parts, 1 + (part + 1) * others / parts))
                          .toArray();
                  Function<List<String>, List<String>> some =
                      row -> Arrays.stream(columns).mapToObj(row::get).toList();
                  return table(
                      "",
                      some.apply(grid.headings()),
                      grid.rows().stream()
                          .map(some)
                          .map(row -> joined(row.stream().map(ReportPage::cell))));
                }));
  }

  /** A number must never be broken across lines, and a long name may be. */
  private static String cell(String text) {
    return text.length() <= SHORT_CELL ? styled("td", "short", escape(text)) : element("td", text);
  }

  private static String judgement(Conclusion conclusion) {
    String grade =
        switch (conclusion.trust()) {
          case FIRM -> "good";
          case PROVISIONAL -> "rough";
          case UNRELIABLE -> "unfit";
        };
    return styled(
        "div",
        "judgement " + grade,
        "<p>"
            + element("b", conclusion.headline())
            + " "
            + escape(conclusion.reason())
            + "</p><p><b>Next:</b> "
            + escape(conclusion.next())
            + "</p>");
  }

  private static String card(Block.Card card) {
    return styled(
        "div",
        "card " + card.grade(),
        "<h3>"
            + element("span", card.response())
            + styled("span", "badge", escape(card.grade()))
            + "</h3>"
            + cells("p", card.sentences()));
  }

  private static String shares(Block.Shares shares) {
    return table(
        "shares",
        Stream.concat(Stream.of("Input"), shares.responses().stream()).toList(),
        IntStream.range(0, shares.inputs().size())
            .mapToObj(
                j ->
                    element("td", shares.inputs().get(j))
                        + joined(
                            IntStream.range(0, shares.responses().size())
                                .mapToObj(r -> bar(shares.alone()[r][j], shares.total()[r][j])))));
  }

  /** Sampling error can put an index a little outside its range. */
  private static String bar(double alone, double total) {
    long whole = Math.round(100 * Math.max(0, Math.min(1, total)));
    long dark = Math.min(whole, Math.round(100 * Math.max(0, alone)));
    return "<td title=\""
        + dark
        + "% alone\"><div class=\"bar\"><b>"
        + (whole == 0 ? "&lt;1" : Long.toString(whole))
        + "%</b><span><i style=\"width:"
        + dark
        + "%\"></i><i style=\"width:"
        + (whole - dark)
        + "%\"></i></span></div></td>";
  }

  private static String figure(JsonNode picture) {
    return styled(
        "figure",
        picture.path("panels").size() > 1 ? "wide" : "single",
        "<figcaption>"
            + element("h3", picture.path("title").asText())
            + element("p", picture.path("caption").asText())
            + "</figcaption>"
            + (picture.has("panels") ? data(picture.path("panels")) : ""));
  }

  private static String table(String style, List<String> headings, Stream<String> rows) {
    return styled(
        "div",
        "table " + style,
        "<table><thead><tr>"
            + cells("th", headings)
            + "</tr></thead><tbody>"
            + joined(rows.map(row -> "<tr>" + row + "</tr>"))
            + "</tbody></table>");
  }

  /** With no "<" left in it, the text cannot end its script element. */
  private static String data(JsonNode json) {
    return "<script type=\"application/json\">"
        + json.toString().replace("<", "\\u003c")
        + "</script>";
  }

  private static String cells(String tag, List<String> texts) {
    return joined(texts.stream().map(text -> element(tag, text)));
  }

  private static String joined(Stream<String> markup) {
    return markup.collect(Collectors.joining("\n"));
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }

  private static String styled(String tag, String style, String markup) {
    return "<" + tag + " class=\"" + escape(style) + "\">" + markup + "</" + tag + ">";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
