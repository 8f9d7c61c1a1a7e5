package org.exacta.internal;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.prior.Theta;

/** Words the faults of a model. */
public final class Faults {
  private Faults() {}

  /** Calls the model, unless the run was interrupted, and words whatever it throws. */
  public static <T> T guarded(Theta theta, Supplier<T> call) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The run was interrupted.");
    }
    try {
      return call.get();
    } catch (RuntimeException e) {
      throw thrownAt(theta, e);
    }
  }

  /** Returns the fault for something that the model threw at these parameter values. */
  public static ModelException thrownAt(Theta theta, RuntimeException thrown) {
    boolean worded = thrown instanceof InputException || thrown instanceof ModelException;
    return new ModelException(
        "The model failed at " + theta + ": " + (worded ? thrown.getMessage() : thrown), thrown);
  }

  /**
   * Returns the fault of a row's likelihood, with the latent that the parameters alone would not
   * show.
   */
  public static ModelException inRow(int row, String latent, double logLikelihood) {
    return new ModelException(
        "the log likelihood of row "
            + (row + 1)
            + " (counting from 1) is "
            + logLikelihood
            + " where the latent is "
            + latent
            + ". It must be finite or negative infinity; if it is 0 * log(0), write y == 0 ? 0 : y * Math.log(p).");
  }
}
