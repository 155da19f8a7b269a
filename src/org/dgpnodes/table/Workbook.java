package org.dgpnodes.table;

import static org.dgpnodes.table.WorkbookParts.attribute;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.table.WorkbookParts.Link;

/** Finds the sheet of an Excel workbook that holds the table. */
final class Workbook {
  private static final int ZIP_SIGNATURE = 0x504B0304;

  private final Path file;
  private final WorkbookParts parts;
  private final List<Sheet> sheets = new ArrayList<>();
  private boolean from1904;

  private record Sheet(String name, String link) {}

  private Workbook(Path file, WorkbookParts parts) {
    this.file = file;
    this.parts = parts;
  }

  static boolean isWorkbook(byte[] bytes) {
    return bytes.length >= 4 && ByteBuffer.wrap(bytes).getInt() == ZIP_SIGNATURE;
  }

  /** The first visible sheet that holds a table, as a cover sheet does not. */
  static String csv(Path file, Progress progress) {
    try (WorkbookParts parts = new WorkbookParts(file)) {
      parts.checkUnpackedSize(file);
      return new Workbook(file, parts).firstTable(progress);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      // A damaged part can put anything where a number, an index or an address should be.
      throw new BadInputException(
          "The file " + file + " is damaged, or is not an Excel workbook. Save it as .xlsx or CSV.",
          e);
    }
  }

  private String firstTable(Progress progress) throws IOException, XMLStreamException {
    String main = mainPart();
    parts.read(main, this::add);
    List<Link> links = parts.links(main);
    WorkbookCells cells = cells(links);
    String fallback = "";
    for (Sheet sheet : sheets) {
      Link link =
          links.stream().filter(each -> each.id().equals(sheet.link())).findFirst().orElseThrow();
      Worksheet content = new Worksheet(file, cells);
      parts.read(link.part(), content::add);
      String text = content.csv();
      fallback = fallback.isBlank() ? text : fallback;
      if (text.lines().filter(line -> line.contains(",")).limit(2).count() == 2) {
        if (sheets.size() > 1) {
          progress.warn(
              "The workbook "
                  + file
                  + " has "
                  + sheets.size()
                  + " sheets, and only '"
                  + sheet.name()
                  + "' is read.");
        }
        return text;
      }
    }
    return fallback;
  }

  private String mainPart() throws IOException, XMLStreamException {
    if (parts.has("content.xml") || parts.has("xl/workbook.bin")) {
      throw new BadInputException(
          "The file "
              + file
              + " is in the OpenDocument format or in Excel's binary one. Save it as .xlsx or"
              + " CSV.");
    }
    return parts.has("xl/workbook.xml")
        ? "xl/workbook.xml"
        : parts.links("").stream()
            .filter(link -> link.kind().equals("officeDocument"))
            .findFirst()
            .orElseThrow()
            .part();
  }

  private void add(XMLStreamReader element) {
    if (element.getLocalName().equals("workbookPr")) {
      from1904 |= WorkbookCells.isTrue(attribute(element, "date1904"));
    } else if (element.getLocalName().equals("sheet")
        && List.of("", "visible").contains(attribute(element, "state"))) {
      sheets.add(new Sheet(attribute(element, "name"), attribute(element, "id")));
    }
  }

  /** A workbook needs neither styles nor shared strings, and may link to some that it lacks. */
  private WorkbookCells cells(List<Link> links) throws IOException, XMLStreamException {
    WorkbookCells cells = new WorkbookCells(file, from1904);
    for (Link link : links) {
      if (link.kind().equals("sharedStrings") && parts.has(link.part())) {
        parts.read(link.part(), cells::addString);
      } else if (link.kind().equals("styles") && parts.has(link.part())) {
        parts.read(link.part(), cells::addStyles);
      }
    }
    return cells;
  }
}
