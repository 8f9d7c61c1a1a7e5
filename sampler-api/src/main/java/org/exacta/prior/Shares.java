package org.exacta.prior;

import org.exacta.prior.internal.PullBack;
import org.exacta.prior.internal.StickBreaking;

/** Turns the {@link StickBreaking} fractions of a simplex into all of its shares but the last. */
record Shares(int first, int count) implements Transform {
  @Override
  public void forward(double[] values) {
    StickBreaking.toShares(values, first, count);
    // A share that rounds to 0, the last included, is ruled out like any value that rounds to its
    // bound.
    double left = 1;
    for (int i = first; i < first + count; i++) {
      left -= values[i];
      values[i] = values[i] > 0 && left > 0 ? values[i] : Double.NaN;
    }
  }

  @Override
  public void inverse(double[] values) {
    double left = 1;
    for (int i = first; i < first + count; i++) {
      double share = values[i];
      values[i] = share > 0 && share < left ? share / left : Double.NaN;
      left -= share;
    }
  }

  @Override
  public void pullBack(double[] bases, double[] slopes) {
    PullBack.byDifferences(this, bases, slopes, first, count);
  }
}
