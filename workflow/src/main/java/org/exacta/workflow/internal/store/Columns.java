package org.exacta.workflow.internal.store;

import java.util.ArrayList;
import java.util.List;

/** Rows of numbers that are added one at a time and read a column at a time. Rows never change. */
public final class Columns {
  private static final int BLOCK_VALUES = 1 << 16;

  private final Spill spill;
  private final int width;
  private final int blockRows;
  private final List<Spill.Block> blocks = new ArrayList<>();
  private double[] open;
  private int length;

  /** Creates an empty table. */
  public Columns(int width, Spill spill) {
    this.width = width;
    this.spill = spill;
    blockRows = Math.max(64, Math.min(4096, BLOCK_VALUES / width));
    open = new double[width * blockRows];
  }

  /** Adds a row: some values, and one more in the last column. */
  public void add(double[] values, double last) {
    int row = length++ % blockRows;
    for (int i = 0; i < width - 1; i++) {
      open[i * blockRows + row] = values[i];
    }
    open[(width - 1) * blockRows + row] = last;
    if (row == blockRows - 1) {
      blocks.add(spill.keep(open));
      open = new double[open.length];
    }
  }

  /** Returns the number of rows. */
  public int length() {
    return length;
  }

  /** Returns a copy of the start of a column. */
  public double[] read(int column, int rows) {
    double[] values = new double[rows];
    for (int block = 0; (long) block * blockRows < rows; block++) {
      int from = block * blockRows;
      (block < blocks.size() ? blocks.get(block) : Spill.inMemory(open))
          .copy(column * blockRows, values, from, Math.min(blockRows, rows - from));
    }
    return values;
  }
}
