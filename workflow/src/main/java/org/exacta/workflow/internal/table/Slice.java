package org.exacta.workflow.internal.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.exacta.error.InputException;

/**
 * Some rows of a sheet, in a form that can be sent to another machine. It carries what only the
 * whole sheet shows, such as a column's decimal mark, and its errors name the sheet's own rows.
 */
public final class Slice extends Rows implements Serializable {
  private static final long serialVersionUID = 1;

  /** What all slices of a sheet share. A refusal is empty where there is none. */
  private record Whole(
      String name,
      List<String> header,
      List<Character> marks,
      List<String> markRefusals,
      List<Boolean> quoted,
      String seriesRefusal)
      implements Serializable {}

  private final Whole whole;
  private final String[][] columns;
  private final int[] rows;
  private final int[] lines;

  private Slice(Whole whole, Rows table, int[] rows, Sheet file, IntUnaryOperator rowInFile) {
    this.whole = whole;
    this.rows = Arrays.stream(rows).map(rowInFile).toArray();
    lines = Arrays.stream(this.rows).map(file::line).toArray();
    columns = new String[whole.header.size()][];
    Arrays.setAll(
        columns,
        column -> Arrays.stream(rows).mapToObj(table.column(column)::get).toArray(String[]::new));
  }

  /** Returns all of a sheet. */
  public static Slice whole(Sheet sheet) {
    return cutter(sheet).apply(IntStream.range(0, sheet.rowCount()).toArray());
  }

  /** Returns a way to cut a sheet, given the rows to keep. */
  public static Function<int[], Slice> cutter(Sheet sheet) {
    return cutter(sheet, sheet, row -> row);
  }

  /** The same for a view of a file's sheet. */
  static Function<int[], Slice> cutter(Rows sheet, Sheet file, IntUnaryOperator rowInFile) {
    List<Character> marks = new ArrayList<>();
    List<String> refusals = new ArrayList<>();
    for (int column = 0; column < sheet.header().size(); column++) {
      int place = column;
      marks.add('.');
      refusals.add(refusal(() -> marks.set(place, sheet.decimalMark(place))));
    }
    boolean single = sheet.header().size() == 1;
    String series = single ? "" : refusal(() -> sheet.checkSeries(0, notice -> {}));
    Whole whole =
        new Whole(
            sheet.name(),
            List.copyOf(sheet.header()),
            marks,
            refusals,
            IntStream.range(0, marks.size()).mapToObj(sheet::isQuoted).toList(),
            series);
    return rows -> new Slice(whole, sheet, rows, file, rowInFile);
  }

  private static String refusal(Runnable check) {
    try {
      check.run();
      return "";
    } catch (InputException e) {
      return String.valueOf(e.getMessage());
    }
  }

  private static void refuse(String refusal) {
    if (!refusal.isEmpty()) {
      throw new InputException(refusal);
    }
  }

  @Override
  public String name() {
    return whole.name;
  }

  @Override
  public List<String> header() {
    return whole.header;
  }

  @Override
  public int rowCount() {
    return rows.length;
  }

  @Override
  public List<String> column(int column) {
    return Collections.unmodifiableList(Arrays.asList(columns[column]));
  }

  @Override
  public void checkSeries(int column, Consumer<String> notices) {
    refuse(whole.seriesRefusal);
  }

  @Override
  public boolean isQuoted(int column) {
    return whole.quoted.get(column);
  }

  @Override
  char decimalMark(int column) {
    refuse(whole.markRefusals.get(column));
    return whole.marks.get(column);
  }

  @Override
  public String place(int row) {
    return place(rows[row], lines[row]);
  }
}
