package org.exacta.workflow.internal.table;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.workflow.internal.text.CsvText;
import org.exacta.workflow.internal.text.Numbers;

/** A table with other cells in some columns, or with more rows at its end. */
public final class EditedRows extends Rows {
  private final Rows base;
  private final IntFunction<List<String>> columns;
  private final int rowCount;
  private final IntFunction<String> places;

  private EditedRows(
      Rows base, IntFunction<List<String>> columns, int rowCount, IntFunction<String> places) {
    this.base = base;
    this.columns = columns;
    this.rowCount = rowCount;
    this.places = places;
  }

  /** Replaces one column's cells. */
  public static Rows replacing(Rows base, int column, List<String> cells) {
    return new EditedRows(
        base, each -> each == column ? cells : base.column(each), base.rowCount(), base::place);
  }

  /**
   * Adds another table's rows, matching the columns by name. Where it lacks a column, the cells are
   * empty.
   */
  public static Rows joining(Rows base, Rows more) {
    Map<Integer, List<String>> joined = new ConcurrentHashMap<>();
    return new EditedRows(
        base,
        column ->
            joined.computeIfAbsent(
                column,
                unused ->
                    Stream.concat(
                            base.column(column).stream(), cellsFor(base, column, more).stream())
                        .toList()),
        base.rowCount() + more.rowCount(),
        row -> row < base.rowCount() ? base.place(row) : more.place(row - base.rowCount()));
  }

  private static List<String> cellsFor(Rows base, int column, Rows more) {
    String name = Words.fold(base.header().get(column));
    if (name.isEmpty() || more.header().stream().noneMatch(each -> Words.fold(each).equals(name))) {
      return Collections.nCopies(more.rowCount(), "");
    }
    int own = more.find(base.header().get(column));
    char from = more.decimalMark(own);
    char to = base.decimalMark(column);
    return more.column(own).stream()
        .map(
            cell ->
                from != to && Double.isFinite(Numeral.value(cell, from))
                    ? cell.replace(from, to)
                    : cell)
        .toList();
  }

  /** Returns the way to write numbers as a column does. */
  public static DoubleFunction<String> cells(Rows table, int column) {
    char mark = table.decimalMark(column);
    return value ->
        (value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Numbers.format(value))
            .replace('.', mark);
  }

  /** Returns a table as CSV, with commas and decimal points. */
  public static String toCsv(Rows table) {
    List<List<String>> all =
        IntStream.range(0, table.header().size())
            .mapToObj(column -> withPoints(table, column))
            .toList();
    return CsvText.of(
        table.header(),
        IntStream.range(0, table.rowCount())
            .mapToObj(
                row -> all.stream().map(column -> CsvText.escaped(column.get(row))).toList()));
  }

  private static List<String> withPoints(Rows table, int column) {
    List<String> cells = table.column(column);
    Predicate<String> hasComma =
        cell -> cell.contains(",") && Double.isFinite(Numeral.value(cell, ','));
    return cells.stream().anyMatch(hasComma) && table.decimalMark(column) == ','
        ? cells.stream().map(cell -> hasComma.test(cell) ? cell.replace(',', '.') : cell).toList()
        : cells;
  }

  @Override
  public String name() {
    return base.name();
  }

  @Override
  public List<String> header() {
    return base.header();
  }

  @Override
  public int rowCount() {
    return rowCount;
  }

  @Override
  public List<String> column(int column) {
    return columns.apply(column);
  }

  @Override
  public void checkSeries(int column, Consumer<String> notices) {
    base.checkSeries(column, notices);
  }

  @Override
  public boolean isQuoted(int column) {
    return base.isQuoted(column);
  }

  @Override
  char decimalMark(int column) {
    return base.decimalMark(column);
  }

  @Override
  public String place(int row) {
    return places.apply(row);
  }
}
