package org.exacta.model;

import java.util.stream.IntStream;
import org.exacta.distribution.ScalarLaw;
import org.exacta.likelihood.internal.RowTerms;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;

/** The likelihood of independent rows that each have a law and no latent. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record RowsLikelihood(double[] observed, UnitFunction<ScalarLaw> law) implements RowTerms {
  @Override
  public double logLikelihood(Theta theta) {
    double sum = 0;
    for (int row = 0; row < observed.length; row++) {
      sum += logTerm(theta, row);
    }
    return sum;
  }

  @Override
  public double[] logTerms(Theta theta) {
    return IntStream.range(0, observed.length).mapToDouble(row -> logTerm(theta, row)).toArray();
  }

  private double logTerm(Theta theta, int row) {
    try {
      return RowSampler.logDensity(law.apply(theta, row), observed[row]);
    } catch (RuntimeException e) {
      throw Faults.in("row", row, e);
    }
  }
}
