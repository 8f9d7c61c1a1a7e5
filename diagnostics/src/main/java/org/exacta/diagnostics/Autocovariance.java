package org.exacta.diagnostics;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The autocovariance averaged over chains, with divisor n, at any lag. Chains that mix well need a
 * few lags only, and those are summed directly, in O(n) each. The first longer lag computes all of
 * them by FFT, in O(n log n).
 */
final class Autocovariance {
  private static final int DIRECT_LAGS = 256;

  // A chain that is still so correlated at this lag will need more than the direct ones.
  private static final int TRIAL_LAG = 16;
  private static final double SLOW_CORRELATION = 0.7;

  private final double[] sums = new double[DIRECT_LAGS];
  private final BitSet summed = new BitSet();
  private final double[][] centred;
  private final int length;
  private double[] transformed = new double[0];

  Autocovariance(double[][] chains, double[] means) {
    length = chains[0].length;
    centred = new double[chains.length][length];
    for (int c = 0; c < chains.length; c++) {
      for (int i = 0; i < length; i++) {
        centred[c][i] = chains[c][i] - means[c];
      }
    }
  }

  double at(int lag) {
    if (transformed.length == 0
        && (lag >= DIRECT_LAGS
            || (lag >= TRIAL_LAG + 4 && direct(TRIAL_LAG) > SLOW_CORRELATION * direct(0)))) {
      transformed = allLags();
    }
    return (transformed.length > 0 ? transformed[lag] : direct(lag)) / length / centred.length;
  }

  private double direct(int lag) {
    int first = lag - lag % 4;
    if (!summed.get(first)) {
      summed.set(first);
      for (double[] chain : centred) {
        addFourLags(chain, first, sums);
      }
    }
    return sums[lag];
  }

  /** Four lags share each load, and their sums do not wait for each other. */
  private static void addFourLags(double[] x, int lag, double[] sums) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    double oneBack = 0;
    double twoBack = 0;
    double threeBack = 0;
    for (int i = lag; i < x.length; i++) {
      double earlier = x[i - lag];
      a += x[i] * earlier;
      b += x[i] * oneBack;
      c += x[i] * twoBack;
      d += x[i] * threeBack;
      threeBack = twoBack;
      twoBack = oneBack;
      oneBack = earlier;
    }
    sums[lag] += a;
    sums[lag + 1] += b;
    sums[lag + 2] += c;
    sums[lag + 3] += d;
  }

  private double[] allLags() {
    int padded = Integer.highestOneBit(2 * length - 1) * 2;
    double[][] power = new double[2][padded];
    // Two chains go through one transform, as its real and imaginary parts. What they add to each
    // other is imaginary at the end.
    for (int c = 0; c < centred.length; c += 2) {
      double[][] spectrum = {
        Arrays.copyOf(centred[c], padded),
        c + 1 < centred.length ? Arrays.copyOf(centred[c + 1], padded) : new double[padded]
      };
      FastFourierTransformer.transformInPlace(
          spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
      for (int k = 0; k < padded; k++) {
        power[0][k] += spectrum[0][k] * spectrum[0][k] + spectrum[1][k] * spectrum[1][k];
      }
    }
    FastFourierTransformer.transformInPlace(
        power, DftNormalization.STANDARD, TransformType.INVERSE);
    return power[0];
  }
}
