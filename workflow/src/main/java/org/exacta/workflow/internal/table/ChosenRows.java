package org.exacta.workflow.internal.table;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Consumer;

/** A view of some rows, whose errors name them as the whole does. */
public final class ChosenRows extends Rows {
  private final Rows all;
  private final int[] rows;

  public ChosenRows(Rows all, int[] rows) {
    this.all = all;
    this.rows = rows;
  }

  @Override
  public String name() {
    return all.name();
  }

  @Override
  public List<String> header() {
    return all.header();
  }

  @Override
  public int rowCount() {
    return rows.length;
  }

  @Override
  public List<String> column(int column) {
    List<String> cells = all.column(column);
    return new AbstractList<>() {
      @Override
      public String get(int row) {
        return cells.get(rows[row]);
      }

      @Override
      public int size() {
        return rows.length;
      }
    };
  }

  @Override
  public void checkSeries(int column, Consumer<String> notices) {
    all.checkSeries(column, notices);
  }

  @Override
  public boolean isQuoted(int column) {
    return all.isQuoted(column);
  }

  @Override
  char decimalMark(int column) {
    return all.decimalMark(column);
  }

  @Override
  public String place(int row) {
    return all.place(rows[row]);
  }
}
