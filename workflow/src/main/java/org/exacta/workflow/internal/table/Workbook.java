package org.exacta.workflow.internal.table;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.workflow.internal.text.Heap;
import org.exacta.workflow.internal.text.Numbers;

/**
 * Turns one sheet of an Excel workbook into CSV, with a line for each of its rows, so that it is
 * then read as any table is. Text is quoted, numbers have their stored values whatever their
 * format, and dates start with their year. Only this class needs the optional library.
 */
final class Workbook {
  /**
   * What a number's format holds besides its codes: quoted words, escaped characters, colours and
   * locales.
   */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|(?i:general)");

  private static final Pattern DATE_CODE = Pattern.compile("(?i)[dy]|mmm");
  private static final Pattern TIME_CODE = Pattern.compile("(?i)[hs]");

  private final String name;
  private final char decimal;
  private final ByteArrayOutputStream text = new ByteArrayOutputStream();

  /** Where each line ends in the text, and how many cells it has. */
  private final IntStream.Builder ends = IntStream.builder();

  private final IntStream.Builder widths = IntStream.builder();
  private int lines;
  private int hidden;

  /** The first cell with a formula that no spreadsheet has worked out. */
  private String unsaved = "";

  private Workbook(String name, char decimal) {
    this.name = name;
    this.decimal = decimal;
  }

  /** Reads the sheet of this name or number, or else the first that is shown. */
  static Source read(Source file, Optional<String> wanted, char decimal, Consumer<String> notices) {
    try {
      requireUnpackedSize(file);
      try (ReadableWorkbook book =
          new ReadableWorkbook(
              new ByteArrayInputStream(file.bytes()), new ReadingOptions(true, true))) {
        org.dhatim.fastexcel.reader.Sheet sheet =
            choose(book.getSheets().toList(), wanted, file.name(), notices);
        Workbook csv =
            new Workbook(file.name() + ", sheet " + Names.quote(sheet.getName()), decimal);
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
          rows.forEachOrdered(csv::add);
        }
        if (csv.hidden > 0) {
          notices.accept(
              Message.of(
                  "%s: %,d hidden or filtered rows were read with the others; delete them if they are not wanted.",
                  csv.name, csv.hidden));
        }
        if (!csv.unsaved.isEmpty()) {
          notices.accept(
              csv.name
                  + ", cell "
                  + csv.unsaved
                  + ": formulas with no saved value count as missing; open the workbook in a spreadsheet program, and save it again.");
        }
        return new Source(csv.name, csv.padded(), false);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a faulty file by many kinds of exception.
      throw new InputException(
          file.name()
              + " cannot be read as an Excel workbook; unpack it if it is a zip archive, or save it again as .xlsx or as CSV.",
          e);
    }
  }

  /**
   * A zip file may understate its parts' sizes, so they are unpacked and counted before any is
   * parsed.
   */
  private static void requireUnpackedSize(Source file) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(file.bytes()).get()) {
      byte[] buffer = new byte[1 << 16];
      long size = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count; (count = in.read(buffer)) >= 0; ) {
            size += count;
            Source.requireSize(size, file.name() + ", once unpacked,");
          }
        }
      }
    }
  }

  private static org.dhatim.fastexcel.reader.Sheet choose(
      List<org.dhatim.fastexcel.reader.Sheet> all,
      Optional<String> wanted,
      String file,
      Consumer<String> notices) {
    List<org.dhatim.fastexcel.reader.Sheet> shown =
        all.stream().filter(each -> each.getVisibility() == SheetVisibility.VISIBLE).toList();
    List<String> names = shown.stream().map(each -> each.getName()).toList();
    if (wanted.isEmpty()) {
      if (shown.size() > 1) {
        notices.accept(
            Message.of(
                "%s: the first sheet, %s, was read; --sheet picks another, such as %s.",
                file, Names.quote(names.get(0)), Names.quote(names.get(1))));
      }
      return shown.get(0);
    }
    String name = wanted.get();
    return all.stream()
        .filter(each -> Words.fold(each.getName()).equals(Words.fold(name)))
        .findFirst()
        .or(
            () ->
                name.matches("[1-9]\\d{0,3}")
                    ? shown.stream().skip(Integer.parseInt(name) - 1).findFirst()
                    : Optional.empty())
        .orElseThrow(() -> Names.unknown("sheet", name, names));
  }

  private void add(org.dhatim.fastexcel.reader.Row row) {
    List<String> cells = new ArrayList<>();
    row.forEach(cell -> cells.add(cell == null ? "" : text(cell)));
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    if (cells.isEmpty()) {
      return;
    }
    Source.requireSize(16L * row.getRowNum() + text.size(), name);
    while (lines < row.getRowNum() - 1) {
      endLine(1);
    }
    text.writeBytes(String.join(",", cells).getBytes(StandardCharsets.UTF_8));
    endLine(cells.size());
    hidden += row.isHidden() ? 1 : 0;
  }

  private void endLine(int width) {
    ends.add(text.size());
    widths.add(width);
    lines++;
  }

  private String text(Cell cell) {
    Object value = cell.getValue();
    if (cell.getType() == CellType.ERROR
        || (cell.getType() == CellType.FORMULA
            && Words.isSpreadsheetError(String.valueOf(cell.getRawValue())))) {
      return Words.isSpreadsheetError(String.valueOf(cell.getRawValue()))
          ? cell.getRawValue()
          : "#VALUE!";
    }
    if (value == null && cell.getType() == CellType.FORMULA) {
      unsaved = unsaved.isEmpty() ? cell.getAddress().toString() : unsaved;
      return "#UNSAVED!";
    }
    if (value instanceof BigDecimal number) {
      return number(cell, number);
    }
    if (value instanceof Boolean logical) {
      return logical ? "TRUE" : "FALSE";
    }
    return value == null || value.toString().isEmpty()
        ? ""
        : '"' + value.toString().replaceAll("[\\x00-\\x1F]+", " ").replace("\"", "\"\"") + '"';
  }

  private String number(Cell cell, BigDecimal number) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String format =
        LITERALS.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), "")).replaceAll("");
    // These built-in formats are dates whose spelling depends on the reader's language.
    if (DATE_CODE.matcher(format).find()
        || (id >= 14 && id <= 17)
        || id == 22
        || (id >= 27 && id <= 31)
        || id == 36
        || (id >= 50 && id <= 58)) {
      LocalDateTime time = cell.asDate().plusNanos(500_000_000).withNano(0);
      return time.toLocalTime().toSecondOfDay() == 0
          ? time.toLocalDate().toString()
          : time.toString();
    }
    if (TIME_CODE.matcher(format).find() || (id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
      long seconds = Math.round(number.doubleValue() * 86_400);
      return String.format(
          Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    double value = number.doubleValue();
    String digits =
        value == Math.rint(value) && Math.abs(value) < 1e18
            ? Long.toString((long) value)
            : Numbers.format(value);
    return decimal == '.' || !digits.contains(".")
        ? digits
        : '"' + digits.replace('.', decimal) + '"';
  }

  /** Gives every line the cells of the widest, as a spreadsheet does when it saves CSV. */
  private byte[] padded() {
    int[] lineEnds = ends.build().toArray();
    int[] lineWidths = widths.build().toArray();
    int width = Arrays.stream(lineWidths).max().orElse(0);
    long size = text.size() + Arrays.stream(lineWidths).mapToLong(each -> width - each + 1L).sum();
    Source.requireSize(size, name);
    Heap.require(2 * size, name);
    byte[] bare = text.toByteArray();
    ByteBuffer out = ByteBuffer.allocate((int) size);
    for (int line = 0, from = 0; line < lineEnds.length; from = lineEnds[line++]) {
      out.put(bare, from, lineEnds[line] - from);
      out.put((",".repeat(width - lineWidths[line]) + "\n").getBytes(StandardCharsets.US_ASCII));
    }
    return out.array();
  }
}
