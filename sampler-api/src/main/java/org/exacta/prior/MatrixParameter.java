package org.exacta.prior;

import java.util.List;

/** A handle on a correlation matrix. Read its value with {@link Theta#get(MatrixParameter)}. */
public final class MatrixParameter {
  /** The correlations below the diagonal, row by row. */
  final List<Parameter> correlations;

  private final int size;

  MatrixParameter(int size, List<Parameter> correlations) {
    this.size = size;
    this.correlations = List.copyOf(correlations);
  }

  /** Returns the number of rows, which is also that of columns. */
  public int size() {
    return size;
  }
}
