package org.exacta.sampling.internal;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.exacta.error.ModelException;
import org.exacta.internal.concurrent.Clock;
import org.exacta.prior.Theta;
import org.jspecify.annotations.Nullable;

/**
 * Lets a run and its chains see each estimate, rejected ones included. The watch belongs to the
 * thread, so that kernels stay immutable and a plugin's are covered with no code of theirs.
 */
public final class EstimateWatch {
  private static final ThreadLocal<@Nullable Watch> CURRENT = new ThreadLocal<>();

  private record Watch(RunMonitor monitor, RunMonitor.Worker worker, Observer observer) {}

  /** Receives the estimates of one chain. */
  public interface Observer {
    default void estimated(double logEstimate, long nanos) {}

    /** The model failed at a proposal that was rejected for it. */
    default void rejected(ModelException fault) {}

    /** A Hamiltonian path diverged even with its shortest steps. */
    default void diverged() {}
  }

  private EstimateWatch() {}

  /** Does some work, and reports the estimates of this thread and of the workers that it makes. */
  public static <T> T monitored(RunMonitor monitor, Supplier<T> work) {
    Observer outsideChains =
        new Observer() {
          @Override
          public void rejected(ModelException fault) {
            monitor.rejected(fault);
          }
        };
    return with(new Watch(monitor, monitor.newWorker(), outsideChains), work);
  }

  /** Returns the monitor of this thread's run. */
  public static Optional<RunMonitor> monitor() {
    return Optional.ofNullable(CURRENT.get()).map(Watch::monitor);
  }

  /** Counts the estimates from here on towards a stage. */
  public static void enter(RunMonitor.Stage stage) {
    monitor().ifPresent(monitor -> monitor.enter(stage));
  }

  /** Says what work after a fit is under way, for the status lines. */
  public static void describe(String task) {
    monitor().ifPresent(monitor -> monitor.describe(task));
  }

  /** Does some work, and hands the estimates that it makes on this thread to an observer too. */
  public static <T> T observed(Observer observer, Clock clock, Supplier<T> work) {
    Watch outer = CURRENT.get();
    return outer == null
        ? monitored(new RunMonitor(clock, false), () -> observed(observer, clock, work))
        : with(new Watch(outer.monitor, outer.worker, observer), work);
  }

  private static <T> T with(Watch watch, Supplier<T> work) {
    Watch outer = CURRENT.get();
    CURRENT.set(watch);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Makes an estimate, and reports it if this thread is being watched. */
  public static double estimate(Theta theta, OptionalInt particles, DoubleSupplier estimate) {
    return watched(theta, particles, estimate, true);
  }

  /** The same for a gradient, which counts towards the run's cost but is no chain's estimate. */
  static double gradient(Theta theta, OptionalInt particles, DoubleSupplier gradient) {
    return watched(theta, particles, gradient, false);
  }

  private static double watched(
      Theta theta, OptionalInt particles, DoubleSupplier estimate, boolean observed) {
    Watch watch = CURRENT.get();
    if (watch == null) {
      return estimate.getAsDouble();
    }
    long start = watch.monitor.clock.nanos();
    watch.worker.begin(new RunMonitor.Pending(theta, particles, start));
    try {
      double logEstimate = estimate.getAsDouble();
      long nanos = watch.monitor.clock.nanos() - start;
      watch.worker.finished(particles.orElse(1), nanos);
      if (observed) {
        watch.observer.estimated(logEstimate, nanos);
      }
      return logEstimate;
    } finally {
      watch.worker.pending = null;
    }
  }

  /** Reports a fault that a kernel has turned into a rejection. */
  public static void rejected(ModelException fault) {
    Watch watch = CURRENT.get();
    if (watch != null) {
      watch.observer.rejected(fault);
    }
  }

  /** Reports a divergence. */
  public static void diverged() {
    Watch watch = CURRENT.get();
    if (watch != null) {
      watch.observer.diverged();
    }
  }
}
