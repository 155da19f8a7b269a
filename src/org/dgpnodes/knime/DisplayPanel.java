package org.dgpnodes.knime;

import java.awt.Dimension;
import java.util.List;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import org.dgpnodes.report.Picture;

/** A tab for each picture, and one for the summary. Each is computed when it is first shown. */
final class DisplayPanel extends JTabbedPane {
  private static final long serialVersionUID = 1L;

  DisplayPanel(Supplier<List<String>> lines, List<Picture> pictures) {
    setOpaque(true);
    setPreferredSize(new Dimension(940, 560));
    pictures.forEach(picture -> addTab(picture.title(), new PicturePanel(picture)));
    JTextArea summary = Widgets.paragraph("");
    summary.setBorder(BorderFactory.createEmptyBorder(12, 12, 12, 12));
    Widgets.whenShown(
        summary,
        () ->
            Widgets.inBackground(
                () -> String.join("\n\n", lines.get()),
                text -> summary.setText(text.isEmpty() ? "Nothing to report." : text),
                summary::setText));
    addTab("Summary", new JScrollPane(summary));
  }
}
