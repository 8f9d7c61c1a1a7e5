package org.exacta.workflow.internal.chains;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Names;
import org.exacta.workflow.internal.table.Words;
import org.exacta.workflow.internal.text.Numbers;
import org.exacta.workflow.internal.text.Text;

/** A chain file's header and rows of numbers, split at tabs, commas, semicolons or spaces. */
final class ParsedRows {
  private static final int MOST_COLUMNS = 1_000_000;

  private final ChainText source;
  private final Notes notes;
  final char separator;
  final List<String> names = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private final Map<String, Integer> copies = new HashMap<>();
  private int rows;

  /** The places of cells that have no heading and are always empty, as after a doubled tab. */
  private final BitSet spare = new BitSet();

  /** The number of rows above Stan's mark of the end of warm-up, if there is one. */
  OptionalInt adaptationEnd = OptionalInt.empty();

  /** Reads the header, and refuses a first line that is none. */
  ParsedRows(ChainText source, Notes notes) {
    this.source = source;
    this.notes = notes;
    separator = separatorOf(source.first);
    requireFewColumns();
    try {
      for (CsvRecord header : reader().build(handler(), source.first)) {
        cells(header).forEach(cell -> names.add(source.name(cell)));
      }
    } catch (CsvParseException e) {
      throw unreadable(e);
    }
    Predicate<String> number = name -> Numbers.parseDecimal(name.replace(',', '.')).isPresent();
    if (names.stream().allMatch(number.or(String::isEmpty))) {
      throw source.fault(
          source.firstNumber,
          "the file starts with numbers; name the columns in words, on a line above them that does not start with #");
    }
    names.forEach(name -> columns.add(newColumn()));
  }

  /** Counts without splitting, since the names alone could fill the heap. */
  private void requireFewColumns() {
    String header = source.first;
    int count = 1;
    boolean quoted = false;
    for (int i = 1; i < header.length(); i++) {
      char before = header.charAt(i - 1);
      quoted ^= before == '"';
      if (before == separator && !quoted && (separator != ' ' || header.charAt(i) != ' ')) {
        count++;
      }
    }
    if (count > MOST_COLUMNS) {
      String problem = "there are more columns than the limit of " + Text.count(MOST_COLUMNS);
      throw source.fault(source.firstNumber, problem + "; keep only the variables that are needed");
    }
  }

  /** FastCSV wraps whatever is thrown while it reads. */
  private InputException unreadable(CsvParseException failure) {
    if (failure.getCause() instanceof OutOfMemoryError memory) {
      throw memory;
    }
    String problem =
        " cannot be read as a table; check its quotes, that no row is far wider than the header, and that it is a chain file.";
    return failure.getCause() instanceof InputException ours
        ? ours
        : new InputException(source.path + problem, failure);
  }

  /** Finds the separator. One inside quotes or brackets, as in theta[1,2], is part of a name. */
  private static char separatorOf(String header) {
    String bare = header.replaceAll("\"[^\"]*\"|\\[[^\\[\\]]*]", "x").strip();
    for (char candidate : new char[] {'\t', ';', ',', ' '}) {
      if (bare.indexOf(candidate) >= 0) {
        return candidate;
      }
    }
    return header.indexOf('\t') >= 0 ? '\t' : ',';
  }

  private Column newColumn() {
    return new Column(separator == ';');
  }

  private CsvReader.CsvReaderBuilder reader() {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .commentStrategy(CommentStrategy.READ)
        .skipEmptyLines(false)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true);
  }

  /** The default limit of 16,384 columns is too few for some models. */
  private static CsvRecordHandler handler() {
    return CsvRecordHandler.of(limits -> limits.maxFields(10_000_000));
  }

  private List<String> cells(CsvRecord record) {
    List<String> cells = record.getFields();
    if (separator == ' ') {
      return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }
    return spare.isEmpty()
        ? cells
        : IntStream.range(0, cells.size())
            .filter(i -> !spare.get(i) || !cells.get(i).isBlank())
            .mapToObj(cells::get)
            .toList();
  }

  /** Reads the rows. If their program ends every line, a last line with no break was cut. */
  void readRows(boolean endsLines) {
    CsvRecord previous = null;
    int blanks = 0;
    try {
      for (CsvRecord record : reader().build(handler(), source.rest)) {
        if (!record.isComment() && record.getFields().stream().allMatch(String::isBlank)) {
          blanks++;
          continue;
        }
        if (previous != null) {
          take(previous);
          if (blanks > 0 && names.size() == 1 && rows > 0 && !record.isComment()) {
            notes.doubt(
                source.path
                    + " has empty rows among its draws, which were dropped; find out why those draws are missing.");
          }
        }
        blanks = 0;
        previous = record;
      }
    } catch (CsvParseException e) {
      throw unreadable(e);
    }
    if (previous != null) {
      takeLast(previous, endsLines);
    }
  }

  /** Takes the last row, unless it may have been cut short by a sampler that is still writing. */
  private void takeLast(CsvRecord record, boolean endsLines) {
    List<String> cells = cells(record);
    // Where the header ends in a separator, so does a row that is whole.
    boolean closed =
        source.endsLine()
            || (source.lastCharacter() == separator
                && cells.size() == names.size()
                && names.get(names.size() - 1).isEmpty());
    if (record.isComment()) {
      take(record);
    } else if (cells.stream().anyMatch(cell -> cell.contains("\n"))) {
      throw source.fault(line(record), "a quote is never closed; close it or remove it");
    } else if ((rows > 0 && !fits(cells) && cells.size() < names.size())
        || (!closed && (endsLines || !fits(cells) || unfinished(cells.get(cells.size() - 1))))) {
      notes.warn(
          "%s, line %s: the last line is cut short, as when a sampler is still writing, and was dropped; read the file again once it is complete.",
          source.path, line(record));
    } else {
      if (!closed) {
        notes.warn(
            "%s does not end in a line break; if it is still being written, its last number may be cut short.",
            source.path);
      }
      take(record);
    }
  }

  private boolean unfinished(String cell) {
    Column last = columns.get(columns.size() - 1);
    return cell.isBlank()
        || last.standsOut(cell)
        || (Numbers.parse(cell.replace(',', '.')).isEmpty() && last.hasNumbers);
  }

  /** A separator at the end of a line, in the header or in the row, adds no column. */
  private boolean fits(List<String> cells) {
    return cells.size() == names.size()
        || (cells.size() == names.size() + 1 && cells.get(names.size()).isBlank())
        || (cells.size() == names.size() - 1 && names.get(cells.size()).isEmpty());
  }

  private void take(CsvRecord record) {
    if (record.isComment()) {
      comment(record);
      return;
    }
    List<String> cells = cells(record);
    if (rows == 0
        && !fits(cells)
        && cells.stream().filter(cell -> !cell.isBlank()).count() == names.size()) {
      IntStream.range(0, cells.size())
          .filter(i -> record.getField(i).isBlank())
          .forEach(spare::set);
      cells = cells(record);
      notes.dropped(source.path, "the empty cells that have no heading");
    }
    // R's write.table gives row names no heading. Those of a matrix count from 1.
    if (rows == 0
        && cells.size() == names.size() + 1
        && !fits(cells)
        && separator != ','
        && cells.get(0).equals("1")) {
      names.add(0, "");
      columns.add(newColumn());
    }
    if (!fits(cells)) {
      String remedy =
          "start with the column names on one line, quote any that holds the separator, use decimal commas only between semicolons, and correct or remove this line";
      throw source.fault(
          line(record), cells.size() + " values under a header of " + names.size() + "; " + remedy);
    }
    long line = line(record);
    for (int i = 0; i < names.size(); i++) {
      columns.get(i).add(i < cells.size() ? cells.get(i) : "", line);
    }
    rows++;
  }

  private void comment(CsvRecord record) {
    String text = record.getField(0);
    if (Words.startsWithSpreadsheetError("#" + text)) {
      throw source.fault(
          line(record), "the row starts with a spreadsheet error; correct it or remove it");
    }
    if (text.strip().equals("Adaptation terminated")) {
      adaptationEnd = OptionalInt.of(rows);
    }
  }

  private long line(CsvRecord record) {
    return source.firstNumber + record.getStartingLineNumber();
  }

  /** Returns the named columns. A repeated name gets a number. */
  DrawColumns columns() {
    Map<String, double[]> numbers = new LinkedHashMap<>();
    Map<String, List<String>> words = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      Column column = columns.get(i);
      if (i == 0
          && column.hasNumbers
          && column.firstWord != null
          && column.firstWord.text().equals("chain")) {
        throw source.fault(
            column.firstWord.line(),
            "the header has several lines, as pandas writes a pivoted table; give the chains a column, or name the columns as in chain1.mu");
      }
      if (name.isEmpty()) {
        if (column.hasNumbers || column.firstWord != null) {
          notes.dropped(source.path, "the nameless column " + (i + 1));
        }
      } else if (column.blank && rows > 0) {
        notes.warn(
            "%s has nothing under %s, which was left out; check that its draws were saved.",
            source.path, Names.quote(name));
      } else if (column.firstWord != null && column.hasNumbers) {
        throw notANumber(column.firstWord, name);
      } else {
        String unique = unique(name, numbers.keySet());
        numbers.put(unique, column.values());
        if (column.firstWord != null) {
          words.put(unique, column.words.keySet().stream().map(source::name).toList());
        }
      }
    }
    return new DrawColumns(numbers, words);
  }

  private InputException notANumber(Column.Word word, String column) {
    String text = source.name(word.text());
    if (text.equals(column)) {
      return source.fault(word.line(), "the header comes again; give each chain a file of its own");
    }
    String problem = Names.quote(text) + " in column " + Names.quote(column) + " is not a number";
    String remedy =
        "correct it, remove the line or the column, or put # before any title above the header";
    return source.fault(word.line(), problem + "; " + remedy);
  }

  private String unique(String name, Set<String> taken) {
    String unique = name;
    while (taken.contains(unique)) {
      unique = name + " (" + (copies.merge(name, 1, Integer::sum) + 1) + ")";
    }
    if (!unique.equals(name) && copies.size() == 1 && copies.containsValue(1)) {
      notes.warn(
          "%s has more than one column %s; the later one is called %s, and any others likewise.",
          source.path, Names.quote(name), Names.quote(unique));
    }
    return unique;
  }
}
