package org.dgpnodes.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Turns a sheet of an Excel workbook into CSV, in which line n is the sheet's row n. */
final class Workbook {
  private static final int DAYS_FROM_1900_TO_1904 = 1462;
  private static final int ZIP_SIGNATURE = 0x504B0304;

  /** The parts of a number format that are not codes: quoted text, escapes, colours and padding. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[[^]]*+]");

  private static final Pattern DATE_CODE = Pattern.compile("(?i)[ydhms]");

  private Workbook() {}

  static boolean isWorkbook(byte[] bytes) {
    return bytes.length >= 4 && ByteBuffer.wrap(bytes).getInt() == ZIP_SIGNATURE;
  }

  /** The first visible sheet that holds a table, as a cover sheet does not. */
  static String csv(Path file, byte[] bytes, Progress progress) {
    try {
      checkUnpackedSize(file);
      try (ReadableWorkbook workbook =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false))) {
        List<Sheet> sheets =
            workbook
                .getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        long missedDays = declares1904(file) && !workbook.isDate1904() ? DAYS_FROM_1900_TO_1904 : 0;
        String fallback = "";
        for (Sheet sheet : sheets) {
          String text = csv(sheet, file, missedDays);
          fallback = fallback.isBlank() ? text : fallback;
          if (text.lines().filter(line -> line.contains(",")).limit(2).count() == 2) {
            if (sheets.size() > 1) {
              progress.warn(
                  "The workbook "
                      + file
                      + " has "
                      + sheets.size()
                      + " sheets, and only '"
                      + sheet.getName()
                      + "' is read.");
            }
            return text;
          }
        }
        return fallback;
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a damaged part with whichever exception its parser happens to meet.
      throw new BadInputException(
          "The file " + file + " is damaged, or is not an Excel workbook. Save it as .xlsx or CSV.",
          e);
    }
  }

  /** The sizes that an archive declares may be false, so we count the bytes as they unpack. */
  private static void checkUnpackedSize(Path file) throws IOException {
    long total = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile archive = ZipFile.builder().setPath(file).get()) {
      for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
        try (InputStream in = archive.getInputStream(entry)) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            total += count;
            checkSize(total, file);
          }
        }
      }
    }
    Limits.checkMemory(4.0 * total, "Reading " + file);
  }

  /** Some workbooks count days from 1904. The library sees that only if it is spelt "true". */
  private static boolean declares1904(Path file) throws IOException {
    try (ZipFile archive = ZipFile.builder().setPath(file).get()) {
      ZipArchiveEntry entry = archive.getEntry("xl/workbook.xml");
      return entry != null
          && TextFiles.decode(archive.getInputStream(entry).readNBytes(1 << 16))
              .contains("date1904=\"1\"");
    }
  }

  private static void checkSize(long bytes, Path file) {
    if (bytes > Limits.TEXT_BYTES.most()) {
      throw new BadInputException(
          "The workbook "
              + file
              + " unpacks to more than the limit of "
              + (Limits.TEXT_BYTES.most() >> 20)
              + " MB.");
    }
  }

  private static String csv(Sheet sheet, Path file, long missedDays) throws IOException {
    StringBuilder text = new StringBuilder();
    int lines = 0;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Row row = each.next();
        List<String> cells =
            IntStream.range(0, row.getCellCount())
                .mapToObj(
                    j ->
                        row.getOptionalCell(j).map(cell -> text(cell, file, missedDays)).orElse(""))
                .toList();
        int extent = new Line(row.getRowNum(), cells).extent();
        if (extent > 0) {
          Limits.ROWS.check(row.getRowNum() - 1L, file.toString());
          Limits.COLUMNS.check(extent, file.toString());
          // Cells can share one long string, so a small workbook can still make a huge table.
          long size = text.length() + cells.stream().mapToLong(String::length).sum();
          checkSize(size, file);
          Limits.checkMemory(8.0 * size, "Reading " + file);
          text.append("\n".repeat(Math.max(0, row.getRowNum() - 1 - lines)));
          text.append(Csv.join(Stream.of(cells.subList(0, extent))));
          lines = row.getRowNum();
        }
      }
    }
    return text.toString();
  }

  private static String text(Cell cell, Path file, long missedDays) {
    if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
      throw new BadInputException(
          "In "
              + file
              + ", the formula in "
              + cell.getAddress()
              + " has never been calculated. Open the workbook in a spreadsheet program and save"
              + " it.");
    }
    if (cell.getType() == CellType.ERROR) {
      return "#N/A";
    }
    if (cell.getValue() instanceof Number number) {
      String format = Objects.toString(cell.getDataFormatString(), "");
      boolean date = DATE_CODE.matcher(LITERAL.matcher(format).replaceAll("")).find();
      return date
          ? cell.asDate().plusDays(missedDays).toString()
          : Numbers.exact(number.doubleValue());
    }
    return Objects.toString(cell.getValue(), "").replace('\n', ' ').replace('\r', ' ');
  }
}
