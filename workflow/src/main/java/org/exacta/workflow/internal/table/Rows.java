package org.exacta.workflow.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;

/** Cleaned cells under a header: a whole table, or some of its rows. */
public abstract class Rows {
  /** Returns what messages call the table. */
  public abstract String name();

  /** Returns the columns' names, with an empty one for each column that has no heading. */
  public abstract List<String> header();

  public abstract int rowCount();

  /** Returns a column's cells, without the white space around them. */
  public abstract List<String> column(int column);

  /** Refuses empty rows that leave a series in doubt, and tells of those that are gaps in it. */
  public abstract void checkSeries(int column, Consumer<String> notices);

  /**
   * Tells whether the file marks a column's cells as text, by quotes that its other numbers lack.
   */
  public abstract boolean isQuoted(int column);

  abstract char decimalMark(int column);

  /** Names a row, counted from 0, by its table, its number and its line. */
  public abstract String place(int row);

  /** Returns the error for a missing column, given also its name as {@link Words#fold} gives it. */
  InputException unknown(String column, String folded) {
    return Names.unknown("column", column, names());
  }

  final List<String> names() {
    return header().stream().filter(each -> !each.isEmpty()).toList();
  }

  /** Returns the index of the column with this name, or else of the only one spelt alike. */
  public int find(String column) {
    int exact = header().indexOf(Words.clean(column));
    if (exact >= 0 && !header().get(exact).isEmpty()) {
      return exact;
    }
    String folded = Words.fold(column);
    int[] alike =
        IntStream.range(0, header().size())
            .filter(each -> !folded.isEmpty() && Words.fold(header().get(each)).equals(folded))
            .toArray();
    if (alike.length > 1) {
      String first = Names.quote(header().get(alike[0]));
      String second = Names.quote(header().get(alike[1]));
      throw new InputException(
          Message.of(
              "%s has the columns %s and %s, and %s could be either; spell it exactly.",
              name(), first, second, Names.quote(column)));
    }
    if (alike.length == 0) {
      throw unknown(column, folded);
    }
    return alike[0];
  }

  /**
   * Returns a column as numbers, with NaN for each cell that is none. A column of yes and no, or of
   * true and false, gives 1 and 0.
   *
   * @throws InputException if its decimal mark is in doubt
   */
  public double[] numbers(int column) {
    List<String> texts = column(column);
    Optional<Words.Logical> pair = Words.logical(texts);
    if (pair.isPresent()) {
      return texts.stream().mapToDouble(pair.get()::value).toArray();
    }
    char mark = decimalMark(column);
    return texts.stream().mapToDouble(cell -> Numeral.value(cell, mark)).toArray();
  }

  /** Returns the error for a cell, with its row and column counted from 0. */
  public InputException badCell(int row, int column, String problem) {
    return new InputException(
        place(row) + ", column " + Names.quote(header().get(column)) + ": " + problem + ".");
  }

  final String place(int row, int line) {
    return name() + ", row " + (row + 1) + " (line " + line + ")";
  }
}
