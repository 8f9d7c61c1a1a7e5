package org.exacta.prior.internal;

import java.util.List;
import org.exacta.distribution.Dirichlet;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Distributions;

/**
 * Writes shares that add up to 1 as fractions, each of what the earlier shares have left. Under a
 * Dirichlet law the fractions are independent beta variables.
 */
public final class StickBreaking {
  private StickBreaking() {}

  /** Returns the laws of the fractions, of which there is one fewer than there are shares. */
  public static List<Distribution> fractions(Dirichlet law) {
    double[] concentrations = law.concentrations();
    Distribution[] fractions = new Distribution[concentrations.length - 1];
    double rest = 0;
    for (int i = fractions.length - 1; i >= 0; i--) {
      rest += concentrations[i + 1];
      fractions[i] = Distributions.beta(concentrations[i], rest);
    }
    return List.of(fractions);
  }

  /** Turns a range of fractions into shares, in place, and returns the share that is left. */
  public static double toShares(double[] values, int first, int count) {
    double left = 1;
    for (int i = first; i < first + count; i++) {
      double fraction = values[i];
      values[i] = left * fraction;
      left *= 1 - fraction;
    }
    return left;
  }
}
