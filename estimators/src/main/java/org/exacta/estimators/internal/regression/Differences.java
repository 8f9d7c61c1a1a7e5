package org.exacta.estimators.internal.regression;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.exacta.distribution.Support;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;

/**
 * Differentiates a script's functions of the parameters, in only those parameters that they read.
 */
final class Differences {
  private Differences() {}

  /** Returns a derivative for each of a prior's parameters that changes the function's values. */
  static Map<Integer, double[]> of(Function<Theta, double[]> function, Theta theta, Prior prior) {
    BitSet read = new BitSet();
    double[] base =
        function.apply(
            theta.withholding(
                index -> {
                  read.set(index);
                  return false;
                }));
    double[] values = theta.toArray();
    Map<Integer, double[]> derivatives = new TreeMap<>();
    for (int i = read.nextSetBit(0); i >= 0 && i < prior.dimension(); i = read.nextSetBit(i + 1)) {
      Support support = prior.densities().get(i).support();
      double step = 1e-6 * Math.max(Math.abs(values[i]), 1e-3);
      while (step != 0 && !support.contains(values[i] + step)) {
        step /= -2;
      }
      double[] change =
          function.apply(PriorAccess.INSTANCE.with(theta, i, new double[] {values[i] + step}));
      boolean changes = false;
      for (int k = 0; k < change.length; k++) {
        change[k] = change[k] == base[k] ? 0 : (change[k] - base[k]) / step;
        changes |= change[k] != 0;
      }
      if (changes) {
        derivatives.put(i, change);
      }
    }
    return derivatives;
  }
}
