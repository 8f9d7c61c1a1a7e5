package org.exacta.error;

/** A model or its estimator threw, or returned NaN or positive infinity. The run stops. */
public final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception with a message written for the user. */
  public ModelException(String message) {
    super(message);
  }

  /** Creates the exception, keeping what the model threw. */
  public ModelException(String message, Throwable cause) {
    super(message, cause);
  }
}
