package org.dgpnodes.report;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;

/** The report on a model or a study, as plain data. {@link ReportPage} makes its page. */
public record Report(String title, String subtitle, List<Section> sections) {
  /** A part with a heading. A folded one shows only that until it is clicked. */
  public record Section(String title, boolean folded, List<Block> blocks) {}

  /** Sections with nothing in them are left out. */
  public Report {
    sections = sections.stream().filter(section -> !section.blocks().isEmpty()).toList();
  }

  /** The same report, with one more section before the folded ones. */
  public Report with(Section section) {
    return new Report(
        title,
        subtitle,
        Stream.of(
                sections.stream().filter(each -> !each.folded()),
                Stream.of(section),
                sections.stream().filter(Section::folded))
            .flatMap(part -> part)
            .toList());
  }

  /**
   * The answer for a terminal: whether it can be trusted, what to do next, and then its words. The
   * warnings have been given as they came up.
   */
  public List<String> spoken() {
    return sections.stream()
        .filter(
            each -> each.equals(sections.get(0)) || each.title().equals(CalibrationReport.TITLE))
        .flatMap(each -> each.blocks().stream())
        .flatMap(Report::spoken)
        .toList();
  }

  private static Stream<String> spoken(Block block) {
    if (block instanceof Block.Judgement judgement) {
      return judgement.conclusion().text().stream();
    }
    if (block instanceof Block.Verdicts verdicts) {
      return verdicts.cards().stream()
          .map(
              card ->
                  "Verdict on "
                      + card.response()
                      + ": "
                      + card.grade()
                      + ". "
                      + String.join(" ", card.sentences()));
    }
    return block instanceof Block.Text text
            && (text.tone() == Block.Tone.LEAD || text.tone() == Block.Tone.PLAIN)
        ? Stream.of(text.text())
        : Stream.empty();
  }

  public String html() {
    return ReportPage.html(this);
  }

  public void save(Path file) {
    AtomicFiles.write(file, html());
  }
}
