package org.exacta.workflow.internal;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.exacta.error.InputException;
import org.exacta.internal.Names;

/** A comma-separated file with a header and at least one row, all rows as wide as the header. */
public final class CsvFile {
  /** Parsed as one more row. An unclosed quote would swallow it, with the rows before it. */
  private static final String END = "\0";

  private final String name;
  private final String hash;
  private final List<String> header;
  private final List<CsvRecord> rows = new ArrayList<>();
  private final List<String> comments = new ArrayList<>();

  private CsvFile(Path path, CommentStrategy commentStrategy) {
    TextFile file = TextFile.read(path);
    name = path.toString();
    hash = file.hash();
    List<CsvRecord> records = parse(file.text().stripTrailing() + "\n" + END, commentStrategy);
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
      boolean blank = record.getFieldCount() == 1 && record.getField(0).isBlank();
      if (record.isComment()) {
        comments.add(record.getField(0).strip());
      } else if (names.isEmpty()) {
        names = blank ? names : record.getFields().stream().map(String::strip).toList();
      } else if (!blank || names.size() == 1) { // With one column, a blank line is a missing value.
        addRow(record, names.size());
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
    return new CsvFile(path, CommentStrategy.NONE);
  }

  /** Reads a file in which lines that start with # are comments. */
  static CsvFile readWithComments(Path path) {
    return new CsvFile(path, CommentStrategy.READ);
  }

  private List<CsvRecord> parse(String text, CommentStrategy commentStrategy) {
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .commentStrategy(commentStrategy)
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
              + "; separate columns with commas, and quote any value that holds one.");
    }
    rows.add(record);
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

  List<String> comments() {
    return comments;
  }

  /** Returns a column's cells, without the white space around them. */
  public List<String> column(String column) {
    int index = header.indexOf(column);
    if (index < 0) {
      if (header.size() == 1 && header.get(0).matches("(?s).*[;\t|].*")) {
        throw new InputException(
            name
                + " has no column "
                + Names.quote(column)
                + ", because commas do not separate its columns; save it as comma-separated.");
      }
      throw Names.unknown("column", column, header);
    }
    if (index != header.lastIndexOf(column)) {
      throw new InputException(
          name
              + " has more than one column named "
              + Names.quote(column)
              + "; rename all but one.");
    }
    return rows.stream().map(row -> row.getField(index).strip()).toList();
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
