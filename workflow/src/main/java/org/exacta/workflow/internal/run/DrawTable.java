package org.exacta.workflow.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of numbers that are added one at a time and read a column at a time. Rows never change. */
public final class DrawTable {
  private static final int PAGE_VALUES = 1 << 16;

  private final DrawStorage storage;
  private final int width;
  private final int pageRows;
  private final List<DrawStorage.Page> pages = new ArrayList<>();
  private double[] open;
  private int length;

  /** Creates an empty table. */
  public DrawTable(int width, DrawStorage storage) {
    this.width = width;
    this.storage = storage;
    pageRows = Math.max(width > PAGE_VALUES / 4 ? 16 : 64, Math.min(4096, PAGE_VALUES / width));
    open = new double[width * pageRows];
  }

  /** Adds a row: some values, and one more in the last column. */
  public void add(double[] values, double last) {
    int row = length++ % pageRows;
    for (int i = 0; i < width - 1; i++) {
      open[i * pageRows + row] = values[i];
    }
    open[(width - 1) * pageRows + row] = last;
    if (row == pageRows - 1) {
      pages.add(storage.keep(open));
      open = new double[open.length];
    }
  }

  /** Returns the number of rows. */
  public int length() {
    return length;
  }

  /** Returns the rows in order, reading one page at a time. */
  public Stream<double[]> rows() {
    double[] page = new double[open.length];
    return IntStream.range(0, length)
        .mapToObj(
            row -> {
              if (row % pageRows == 0) {
                page(row / pageRows).copy(0, page, 0, page.length);
              }
              return IntStream.range(0, width)
                  .mapToDouble(column -> page[column * pageRows + row % pageRows])
                  .toArray();
            });
  }

  private DrawStorage.Page page(int index) {
    return index < pages.size() ? pages.get(index) : DrawStorage.inMemory(open);
  }

  /** Returns a copy of the start of a column. */
  public double[] read(int column, int rows) {
    double[] values = new double[rows];
    for (int page = 0; (long) page * pageRows < rows; page++) {
      int from = page * pageRows;
      page(page).copy(column * pageRows, values, from, Math.min(pageRows, rows - from));
    }
    return values;
  }
}
