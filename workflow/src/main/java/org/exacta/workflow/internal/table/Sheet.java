package org.exacta.workflow.internal.table;

import java.nio.charset.Charset;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.workflow.internal.text.Heap;
import org.jspecify.annotations.Nullable;

/** A table as it was read, in linear time: a header, and at least one row of cleaned cells. */
public final class Sheet extends Rows {
  /** What a model typically keeps for a row: a few numbers, a design row and a label. */
  private static final long MODEL_BYTES_PER_ROW = 64;

  /** How far below the header a name that is not in it is looked for. */
  private static final int ROWS_SEARCHED = 50;

  /** A percentage, an amount of money, or thousands set apart by spaces or apostrophes. */
  private static final Pattern FORMATTED_NUMBER =
      Pattern.compile(
          "[+\u2212-]?+(\\p{Sc} ?-?[\\d.,]++|[\\d.,]++ ?[%\\p{Sc}]"
              + "|\\d{1,3}+([ '\u2019\u2009]\\d{3}){1,5}([.,]\\d++)?)");

  private final String name;
  private final Layout layout;
  private final Cells cells;
  private final EmptyLines emptyLines;
  private final @Nullable Character givenMark;
  private final DecimalMarks marks;
  private final boolean commaInCells;
  private final BitSet bare;

  private Sheet(
      String name, Layout layout, RowCollector body, Hints hints, Consumer<String> notices) {
    this.name = name;
    this.layout = layout;
    cells = body.finish(notices);
    emptyLines = body.emptyLines();
    bare = body.bare;
    givenMark = hints.decimal();
    commaInCells = cells.contains(',');
    marks = new DecimalMarks(this, layout.separator());
  }

  /** Reads a user's table, and tells {@code notices} what was guessed or skipped. */
  public static Sheet read(Source source, Hints hints, Consumer<String> notices) {
    return read(source, hints, notices, true);
  }

  /** Reads a table whose format is known, with no search for rows of totals. */
  public static Sheet readAsIs(Source source, Hints hints) {
    return read(source, hints, notice -> {}, false);
  }

  private static Sheet read(
      Source source, Hints hints, Consumer<String> notices, boolean usersOwn) {
    try {
      Charset charset = Encodings.of(source, hints.encoding(), notices);
      // A first pass validates all the text and measures it, before any is kept.
      TextReader all = new TextReader(source, charset);
      long textBytes = all.skipAll();
      Layout layout = Layout.of(source, charset, hints, notices);
      Heap.require(
          Cells.bytes(all.line(), layout.names().size(), textBytes)
              + (usersOwn ? MODEL_BYTES_PER_ROW * all.line() : 0),
          source.name());
      RowCollector body = new RowCollector(source.name(), layout);
      TextReader text = new TextReader(source, charset).skipTo(layout.bodyLine());
      RowParser.parse(text, layout.bodyLine(), layout.separator(), source.name(), body::add);
      Sheet sheet = new Sheet(source.name(), layout, body, hints, notices);
      if (layout.separator() == Hints.NO_SEPARATOR
          && body.unquotedComma
          && hints.separator() == null
          && hints.decimal() == null) {
        SingleColumn.checkCommas(sheet, notices);
      }
      if (usersOwn) {
        Totals.check(sheet, notices);
      }
      return sheet;
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted(source.name(), e);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> header() {
    return layout.names();
  }

  @Override
  public int rowCount() {
    return cells.rowCount();
  }

  @Override
  InputException unknown(String column, String folded) {
    int header = layout.headerLine();
    int line = folded.isEmpty() ? 0 : lineOf(folded);
    if (line > 0) {
      String remedy =
          line < header
              ? "if line "
                  + header
                  + " holds units or a faulty row, remove or correct it, or else give"
              : "if the names are there, give";
      return new InputException(
          Message.of(
              "%s: the column names were taken from line %s, but %s is on line %s; %s --header-line=%d.",
              name, header, Names.quote(column), line, remedy, line));
    }
    boolean unsplit = names().size() == 1 && !names().get(0).chars().allMatch(Character::isLetter);
    String advice =
        Message.of(
            " If line %s holds several names, give --separator; if it is a title, add the names below it.",
            header);
    return new InputException(super.unknown(column, folded).getMessage() + (unsplit ? advice : ""));
  }

  /** Returns the first line near the header that has a cell with this folded text, or else 0. */
  private int lineOf(String folded) {
    for (Row row : layout.skipped()) {
      if (row.cells().stream().map(Words::fold).anyMatch(folded::equals)) {
        return row.line();
      }
    }
    for (int row = 0; row < Math.min(rowCount(), ROWS_SEARCHED); row++) {
      for (int column = 0; column < header().size(); column++) {
        if (Words.fold(cells.get(row, column)).equals(folded)) {
          return line(row);
        }
      }
    }
    return 0;
  }

  @Override
  public List<String> column(int column) {
    return new AbstractList<>() {
      @Override
      public String get(int row) {
        return cells.get(Objects.checkIndex(row, size()), column);
      }

      @Override
      public int size() {
        return cells.rowCount();
      }
    };
  }

  @Override
  public boolean isQuoted(int column) {
    return !bare.isEmpty() && !bare.get(column);
  }

  @Override
  char decimalMark(int column) {
    return givenMark != null ? givenMark : marks.of(column);
  }

  boolean mayHaveDecimalCommas() {
    return commaInCells || layout.separator() != ',';
  }

  /** Tells whether a cell was meant as a number, even if in a form that is not read. */
  public static boolean isLikeNumber(String cell) {
    return Numeral.isNumber(cell) || FORMATTED_NUMBER.matcher(cell).matches();
  }

  @Override
  public void checkSeries(int column, Consumer<String> notices) {
    emptyLines.checkSeries(column(column), name, notices);
  }

  @Override
  public String place(int row) {
    return place(row, line(row));
  }

  int line(int row) {
    return cells.line(row);
  }
}
