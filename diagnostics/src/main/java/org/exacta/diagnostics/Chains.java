package org.exacta.diagnostics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.exacta.error.InputException;

/** Small transforms and moments of draws held as {@code [chain][draw]}. */
final class Chains {
  private Chains() {}

  /** Refuses what is not a rectangle with at least one draw. */
  static void requireRectangle(String what, double[][] chains) {
    if (chains.length == 0
        || chains[0].length == 0
        || Arrays.stream(chains).anyMatch(chain -> chain.length != chains[0].length)) {
      throw new InputException(
          "Cannot summarise " + what + ": give chains of one length, with at least one draw.");
    }
  }

  /**
   * Cuts each chain in two, dropping the middle draw of an odd length. Where a half is one draw,
   * posterior 1.4.0 makes one chain of the first draws and one of the last, and so do we.
   */
  static double[][] split(double[][] chains) {
    int length = chains[0].length;
    if (length < 2) {
      return chains;
    }
    if (length < 4) {
      return new double[][] {
        Arrays.stream(chains).mapToDouble(chain -> chain[0]).toArray(),
        Arrays.stream(chains).mapToDouble(chain -> chain[length - 1]).toArray()
      };
    }
    double[][] halves = new double[2 * chains.length][];
    for (int c = 0; c < chains.length; c++) {
      halves[2 * c] = Arrays.copyOfRange(chains[c], 0, length / 2);
      halves[2 * c + 1] = Arrays.copyOfRange(chains[c], length - length / 2, length);
    }
    return halves;
  }

  static double[][] map(double[][] chains, DoubleUnaryOperator function) {
    double[][] mapped = new double[chains.length][chains[0].length];
    for (int c = 0; c < chains.length; c++) {
      for (int i = 0; i < chains[c].length; i++) {
        mapped[c][i] = function.applyAsDouble(chains[c][i]);
      }
    }
    return mapped;
  }

  static double[] flatten(double[][] chains) {
    int length = chains[0].length;
    double[] all = new double[chains.length * length];
    for (int c = 0; c < chains.length; c++) {
      System.arraycopy(chains[c], 0, all, c * length, length);
    }
    return all;
  }

  /** Tells whether every draw is exactly the same. */
  static boolean constant(double[][] chains) {
    for (double[] chain : chains) {
      for (double value : chain) {
        if (value != chains[0][0]) {
          return false;
        }
      }
    }
    return true;
  }

  /** Tells whether no diagnostic is defined: a draw is not finite, or all are the same. */
  static boolean degenerate(double[][] chains) {
    double least = chains[0][0];
    double most = least;
    for (double[] chain : chains) {
      if (!finite(chain)) {
        return true;
      }
      for (int i = 0; i < chain.length && most - least < Math.ulp(1.0); i++) {
        least = Math.min(least, chain[i]);
        most = Math.max(most, chain[i]);
      }
    }
    return most - least < Math.ulp(1.0);
  }

  private static boolean finite(double[] values) {
    for (double value : values) {
      if (!(Math.abs(value) <= Double.MAX_VALUE)) {
        return false;
      }
    }
    return true;
  }

  /** Sums deviations from the first value, so a constant is exact and an offset costs no digits. */
  static double mean(double[] values) {
    double origin = Double.isFinite(values[0]) ? values[0] : 0;
    double sum = 0;
    for (double value : values) {
      sum += value - origin;
    }
    return origin + sum / values.length;
  }

  static double variance(double[] values) {
    return variance(values, mean(values));
  }

  static double variance(double[] values, double mean) {
    double sum = 0;
    for (double value : values) {
      sum += (value - mean) * (value - mean);
    }
    return sum / (values.length - 1);
  }
}
