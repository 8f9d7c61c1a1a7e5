package org.exacta.likelihood.internal;

import org.exacta.likelihood.ExactLikelihood;
import org.exacta.prior.Theta;

/** An exact likelihood that is a product over rows. */
public interface RowTerms extends ExactLikelihood {
  /** Returns the log of each row's factor. */
  double[] logTerms(Theta theta);
}
