package org.exacta.diagnostics;

import java.util.stream.IntStream;
import org.exacta.error.InputException;

/**
 * The autocorrelation of one chain at any lag, with divisor n. All long lags together cost one FFT.
 * It is NaN if the chain is constant or not finite. It serves one thread.
 */
public final class Autocorrelation {
  private final Autocovariance covariance;
  private final double variance;
  private final int length;

  private Autocorrelation(double[] chain) {
    covariance = new Autocovariance(new double[][] {chain}, new double[] {Chains.mean(chain)});
    variance = covariance.at(0);
    length = chain.length;
  }

  /** Prepares the autocorrelations of a chain. */
  public static Autocorrelation of(double[] chain) {
    Chains.requireRectangle("an autocorrelation", new double[][] {chain});
    return new Autocorrelation(chain);
  }

  /** Returns the autocorrelation at a lag below the chain's length. */
  public double at(int lag) {
    if (lag < 0 || lag >= length) {
      throw new InputException("The lag is " + lag + "; give one from 0 to " + (length - 1) + ".");
    }
    return covariance.at(lag) / variance;
  }

  /** Returns the autocorrelations at all lags, from 0. */
  public double[] all() {
    return IntStream.range(0, length).mapToDouble(this::at).toArray();
  }
}
