package org.dgpnodes.table;

import static org.dgpnodes.table.WorkbookParts.attribute;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;

/** The text of a workbook's cells, which depends on its shared strings and its styles. */
final class WorkbookCells {
  /** The parts of a number format that are not codes: quoted text, escapes, colours and padding. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[[^]]*+]");

  private static final Pattern DATE_CODE = Pattern.compile("(?i)[ydhms]");

  /** The numbers of the formats for dates and times that a workbook need not spell out. */
  private static final Pattern BUILT_IN_DATE =
      Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

  /** How a workbook writes a character that XML cannot hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private static final double MILLISECONDS_A_DAY = 86_400_000;

  private final Path file;
  private final LocalDateTime dayZero;
  private final List<String> strings = new ArrayList<>();
  private final Map<String, String> formats = new HashMap<>();
  private final BitSet dateStyles = new BitSet();
  private int styles;

  WorkbookCells(Path file, boolean from1904) {
    this.file = file;
    dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
  }

  /** Takes in an element of the shared strings. */
  void addString(XMLStreamReader element) throws XMLStreamException {
    if (element.getLocalName().equals("si")) {
      strings.add(richText(element));
    }
  }

  /** Takes in an element of the styles. */
  void addStyles(XMLStreamReader element) throws XMLStreamException {
    if (element.getLocalName().equals("numFmt")) {
      formats.put(attribute(element, "numFmtId"), attribute(element, "formatCode"));
    } else if (element.getLocalName().equals("cellXfs")) {
      WorkbookParts.within(
          element,
          style -> {
            if (style.getLocalName().equals("xf")) {
              dateStyles.set(styles++, isDate(attribute(style, "numFmtId")));
            }
          });
    }
  }

  private boolean isDate(String format) {
    String code = formats.get(format);
    return code == null
        ? BUILT_IN_DATE.matcher(format).matches()
        : DATE_CODE.matcher(LITERAL.matcher(code).replaceAll("")).find();
  }

  /** Reads a cell's element to its end. */
  String text(XMLStreamReader cell, String address) throws XMLStreamException {
    String type = attribute(cell, "t");
    String style = attribute(cell, "s");
    Map<String, String> content = new HashMap<>();
    WorkbookParts.within(
        cell,
        element -> {
          switch (element.getLocalName()) {
            case "f" -> content.put("f", "");
            case "v" -> content.put("v", element.getElementText().strip());
            case "is" -> content.put("v", richText(element));
            default -> {}
          }
        });
    String value = content.getOrDefault("v", "");
    if (!value.isEmpty()) {
      return shown(type, value, !style.isEmpty() && dateStyles.get(Integer.parseInt(style)));
    }
    // A formula that gave the empty text has the type of text. One that never ran has no type.
    if (content.containsKey("f") && !type.equals("str") && !type.equals("inlineStr")) {
      throw new BadInputException(
          "In "
              + file
              + ", the formula in "
              + address
              + " has never been calculated. Open the workbook in a spreadsheet program and save"
              + " it.");
    }
    return "";
  }

  private String shown(String type, String value, boolean date) {
    return switch (type) {
      case "s" -> strings.get(Integer.parseInt(value));
      case "b" -> Boolean.toString(isTrue(value));
      case "e" -> "#N/A";
      case "str" -> oneLine(value);
      case "d", "inlineStr" -> value;
      default -> date ? date(Double.parseDouble(value)) : Numbers.exact(Double.parseDouble(value));
    };
  }

  static boolean isTrue(String value) {
    return value.equals("1") || value.equalsIgnoreCase("true");
  }

  private String date(double days) {
    double whole = Math.floor(days);
    return dayZero
        .plusDays((long) whole)
        .plusNanos(1_000_000 * Math.round((days - whole) * MILLISECONDS_A_DAY))
        .toString();
  }

  /** The runs of a text, without the guide to pronunciation that Japanese workbooks add. */
  private static String richText(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    WorkbookParts.within(
        xml,
        element -> {
          if (element.getLocalName().equals("t")) {
            text.append(element.getElementText());
          } else if (element.getLocalName().equals("rPh")) {
            WorkbookParts.within(element, guide -> {});
          }
        });
    return oneLine(text.toString());
  }

  private static String oneLine(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
        .replace("\r\n", " ")
        .replace('\n', ' ')
        .replace('\r', ' ');
  }
}
