package org.dgpnodes.report;

import java.util.ArrayList;
import java.util.List;

/** Puts a calibration at the head of a report. */
public final class CalibrationReport {
  private CalibrationReport() {}

  public static Report on(
      Report report, List<String> text, List<String> warnings, List<Picture> pictures) {
    List<Block> blocks = new ArrayList<>();
    text.forEach(line -> blocks.add(new Block.Text(Block.Tone.LEAD, line)));
    warnings.forEach(line -> blocks.add(new Block.Text(Block.Tone.WARNING, line)));
    pictures.forEach(picture -> blocks.add(Block.Figure.of(picture)));
    List<Report.Section> sections = new ArrayList<>(report.sections());
    sections.add(0, new Report.Section("Calibration", false, blocks));
    return new Report(report.title(), report.subtitle(), sections);
  }
}
