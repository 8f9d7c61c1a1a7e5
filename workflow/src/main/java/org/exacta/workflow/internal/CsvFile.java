package org.exacta.workflow.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.exacta.error.InputException;
import org.exacta.internal.Names;

/** A comma-separated file with a header and at least one row, all rows as wide as the header. */
public final class CsvFile {
  /** Parsed as one more row. An unclosed quote would swallow it, with the rows before it. */
  private static final String END = "\0";

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|NAME\\?|(DIV/0|VALUE|REF|NUM|NULL)!)");

  private final String name;
  private final String hash;
  private final List<String> header;
  private final List<CsvRecord> rows = new ArrayList<>();

  /** The lines that were skipped although they have commas. */
  private final List<Long> emptyCells = new ArrayList<>();

  private CsvFile(Path path) {
    TextFile file = TextFile.read(path);
    name = path.toString();
    hash = file.hash();
    List<CsvRecord> records = parse(file.text().stripTrailing() + "\n" + END);
    CsvRecord last = records.remove(records.size() - 1);
    if (!last.getFields().equals(List.of(END))) {
      throw new InputException(
          name
              + ", line "
              + last.getStartingLineNumber()
              + ": a quote is never closed; close it or remove it.");
    }
    List<String> names = List.of();
    for (CsvRecord record : records) {
      boolean blank = record.getFields().stream().allMatch(String::isBlank);
      if (names.isEmpty()) {
        names = blank ? names : names(record);
      } else if (!blank || names.size() == 1) { // With one column, a blank line is a missing value.
        addRow(record, names.size());
      } else if (record.getFieldCount() > 1) {
        emptyCells.add(record.getStartingLineNumber());
      }
    }
    header = names;
    if (rows.isEmpty()) {
      throw new InputException(
          name
              + " has no rows of data; it needs a line of column names and then at least one row.");
    }
  }

  /** Reads a table of data. */
  public static CsvFile read(Path path) {
    return new CsvFile(path);
  }

  private List<CsvRecord> parse(String text) {
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .ofCsvRecord(text)) {
      return reader.stream().collect(Collectors.toCollection(ArrayList::new));
    } catch (CsvParseException | IOException e) {
      throw new InputException(
          name
              + " is not valid CSV ("
              + e.getMessage()
              + "); check its quotes, and that commas separate the columns.",
          e);
    }
  }

  private List<String> names(CsvRecord record) {
    List<String> names = record.getFields().stream().map(CsvFile::clean).toList();
    String place = name + ", line " + record.getStartingLineNumber();
    if (names.size() == 1 && names.get(0).matches("(?s).*[;\t|].*")) {
      throw new InputException(
          place + ": commas do not separate the columns; save the file as comma-separated.");
    }
    if (names.size() > 2
        && names.stream().filter(each -> !each.isEmpty()).count() == 1
        && names.get(1).isEmpty()) {
      throw new InputException(
          place + ": this looks like a title; the first line must name the columns.");
    }
    return names;
  }

  /** Tells whether a line starts with a spreadsheet's error, and so is no comment. */
  public static boolean startsWithSpreadsheetError(String line) {
    return SPREADSHEET_ERROR.matcher(line).lookingAt();
  }

  /** Makes text that looks the same equal, so that one label cannot become two groups. */
  private static String clean(String cell) {
    if (cell.chars().allMatch(character -> character < 128)) {
      return cell.strip();
    }
    StringBuilder plain =
        new StringBuilder(Normalizer.normalize(cell, Normalizer.Form.NFC).replace('\u00A0', ' '));
    for (int i = 0; i < plain.length(); i++) {
      if (Character.isDigit(plain.charAt(i))) {
        plain.setCharAt(i, Character.forDigit(Character.digit(plain.charAt(i), 10), 10));
      }
    }
    return plain.toString().strip();
  }

  /** Tells whether a cell is empty, NA, or a spreadsheet's error. */
  public static boolean isMissing(String cell) {
    return cell.isEmpty() || cell.equals("NA") || SPREADSHEET_ERROR.matcher(cell).matches();
  }

  private void addRow(CsvRecord record, int width) {
    if (record.getFieldCount() != width) {
      throw new InputException(
          name
              + ", row "
              + (rows.size() + 1)
              + " (line "
              + record.getStartingLineNumber()
              + "): "
              + record.getFieldCount()
              + " values under a header of "
              + width
              + "; start with the column names, separate columns with commas, and quote any value that holds one.");
    }
    rows.add(record);
  }

  /**
   * Refuses a row of empty cells before the end, since to skip a gap would shift a series in time.
   */
  public void requireNoSkippedRow() {
    if (!emptyCells.isEmpty()
        && emptyCells.get(0) < rows.get(rows.size() - 1).getStartingLineNumber()) {
      throw new InputException(
          name
              + ", line "
              + emptyCells.get(0)
              + ": every cell is empty. If this is a gap in the series, write NA in its cells; if not, remove the line.");
    }
  }

  /** Returns the path as it was given. */
  public String name() {
    return name;
  }

  /** Returns the SHA-256 of the file. */
  public String hash() {
    return hash;
  }

  /** Returns the columns' names. */
  public List<String> header() {
    return header;
  }

  /** Returns the number of rows below the header. */
  public int rowCount() {
    return rows.size();
  }

  /** Returns a column of numbers, in which NA and infinities may stand as R writes them. */
  public double[] numbers(String column) {
    List<String> cells = column(column);
    double[] values = new double[cells.size()];
    Arrays.setAll(
        values,
        row ->
            Numbers.parse(cells.get(row))
                .orElseThrow(
                    () ->
                        badCell(
                            row,
                            column,
                            Names.quote(cells.get(row))
                                + " is not a number; use the file as the run wrote it")));
    return values;
  }

  /** Returns a column's cells, without the white space around them. */
  public List<String> column(String column) {
    int index = header.indexOf(clean(column));
    if (index < 0) {
      if (header.stream().allMatch(each -> Numbers.parseDecimal(each).isPresent())) {
        throw new InputException(
            name
                + " has no column "
                + Names.quote(column)
                + ", and starts with numbers; add a first line that names the columns.");
      }
      throw Names.unknown(
          "column", column, header.stream().filter(each -> !each.isEmpty()).toList());
    }
    if (index != header.lastIndexOf(clean(column))) {
      throw new InputException(
          name
              + " has more than one column named "
              + Names.quote(column)
              + "; rename all but one.");
    }
    return rows.stream().map(row -> clean(row.getField(index))).toList();
  }

  /** Returns the error for a cell, with its row counted from 0. */
  public InputException badCell(int row, String column, String problem) {
    return new InputException(
        name
            + ", row "
            + (row + 1)
            + " (line "
            + rows.get(row).getStartingLineNumber()
            + "), column "
            + Names.quote(column)
            + ": "
            + problem
            + ".");
  }
}
