package org.exacta.internal;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a chain see the estimates that its kernel makes, rejected ones included. The watch belongs
 * to the thread, so that kernels stay immutable and a plugin's are covered with no code of theirs.
 */
public final class EstimateWatch {
  private static final ThreadLocal<@Nullable Observer> CURRENT = new ThreadLocal<>();

  /** Is told of each estimate. */
  @FunctionalInterface
  public interface Observer {
    /** Takes the log of an estimate, and the time that it took. */
    void estimated(double logEstimate, long nanos);
  }

  private EstimateWatch() {}

  /** Runs some work, and reports the estimates that it makes on this thread. */
  public static void during(Runnable work, Observer observer) {
    CURRENT.set(observer);
    try {
      work.run();
    } finally {
      CURRENT.remove();
    }
  }

  /** Makes an estimate. */
  public static double estimate(DoubleSupplier estimate) {
    Observer observer = CURRENT.get();
    if (observer == null) {
      return estimate.getAsDouble();
    }
    long start = System.nanoTime();
    double logEstimate = estimate.getAsDouble();
    observer.estimated(logEstimate, System.nanoTime() - start);
    return logEstimate;
  }
}
