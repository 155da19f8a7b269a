package org.dgpnodes.report;

import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Table;

/** One self-contained HTML page. All text is escaped, and the page may run no script. */
public final class Report {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <style>
      body { font: 15px/1.5 system-ui, sans-serif; color: #222; max-width: 1000px; margin: 2em auto; padding: 0 1em }
      h2 { margin: 1.6em 0 .2em } p { margin: .3em 0 } img { max-width: 100%; max-height: 700px }
      table { border-collapse: collapse; margin-top: .5em } th, td { padding: .15em .8em; border-bottom: 1px solid #ddd; text-align: left }
      </style>
      """;

  private final StringBuilder html = new StringBuilder(HEAD);

  public Report(String title) {
    element("title", title);
    html.append("</head><body>\n");
    element("h1", title);
  }

  public Report heading(String text) {
    return element("h2", text);
  }

  public Report paragraphs(List<String> lines) {
    lines.forEach(line -> element("p", line));
    return this;
  }

  public Report pictures(List<Picture> pictures) {
    for (Picture picture : pictures) {
      heading(picture.title()).element("p", picture.caption());
      html.append("<img alt=\"")
          .append(escape(picture.title()))
          .append("\" src=\"data:image/png;base64,")
          .append(Base64.getEncoder().encodeToString(picture.png()))
          .append("\">\n");
    }
    return this;
  }

  public Report table(String title, Table table) {
    heading(title);
    html.append("<table><tr>");
    table.names().forEach(name -> element("th", name));
    for (int row = 0; row < table.rows(); row++) {
      html.append("</tr><tr>");
      for (Column column : table.columns()) {
        element(
            "td",
            column instanceof Column.Numeric numeric && numeric.values()[row] % 1 != 0
                ? Numbers.brief(numeric.values()[row])
                : column.text(row));
      }
    }
    html.append("</tr></table>\n");
    return this;
  }

  public void save(Path file) {
    AtomicFiles.write(file, html + "</body></html>\n");
  }

  private Report element(String tag, String text) {
    html.append('<')
        .append(tag)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
    return this;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
