package org.dgpnodes.report;

import java.util.ArrayList;
import java.util.List;

/** Puts a calibration into a report. */
public final class CalibrationReport {
  static final String TITLE = "Calibration";

  private CalibrationReport() {}

  public static Report on(
      Report report, List<String> text, List<String> warnings, List<Picture> pictures) {
    List<Report.Section> sections = new ArrayList<>(report.sections());
    Report.Section usual = sections.get(0);
    // Where no other question is asked, the calibration is the answer, and takes the judgement.
    List<Block> blocks = new ArrayList<>();
    List<Block> rest = new ArrayList<>();
    boolean alone = usual.blocks().stream().anyMatch(Block.Verdicts.class::isInstance);
    for (Block block : usual.blocks()) {
      if (alone && block instanceof Block.Judgement judgement) {
        blocks.add(new Block.Judgement(judgement.conclusion().calibrating(warnings)));
      } else {
        rest.add(block);
      }
    }
    warnings.forEach(line -> blocks.add(new Block.Text(Block.Tone.WARNING, line)));
    text.stream()
        .filter(line -> !warnings.contains(line))
        .forEach(line -> blocks.add(new Block.Text(Block.Tone.LEAD, line)));
    pictures.forEach(picture -> blocks.add(Block.Figure.of(picture)));
    sections.set(0, new Report.Section(alone ? "The model" : usual.title(), false, rest));
    sections.add(alone ? 0 : 1, new Report.Section(TITLE, false, blocks));
    return new Report(report.title(), report.subtitle(), sections);
  }
}
