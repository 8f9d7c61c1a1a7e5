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

  /** Returns the exception for something that the model threw at these parameter values. */
  public static ModelException at(String parameters, RuntimeException thrown) {
    return new ModelException(
        "The model failed at "
            + parameters
            + ": "
            + (thrown instanceof InputException || thrown instanceof ModelException
                ? thrown.getMessage()
                : thrown),
        thrown);
  }
}
