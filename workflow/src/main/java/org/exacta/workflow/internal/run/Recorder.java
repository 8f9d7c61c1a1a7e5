package org.exacta.workflow.internal.run;

import java.util.function.Supplier;
import org.exacta.sampling.WarmupReport;
import org.exacta.sampling.Workers;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.plan.FitPlan;

/**
 * Where a run's work is kept: in memory, or in a folder from which it can be resumed. The defaults
 * keep nothing. No draw depends on the recorder, and the runners do not know which they have.
 */
public interface Recorder extends AutoCloseable {
  /** Keeps the draws in memory, and nothing else. */
  Recorder MEMORY = new Recorder() {};

  /** Says where the draws are made, by wrapping the recorder of each attempt. */
  interface Placement {
    Placement HERE = (plan, recorder) -> recorder;

    Recorder wrap(FitPlan plan, Recorder recorder);
  }

  /** One sample, as it grows. Closing it leaves whatever was kept in order. */
  interface Recording extends AutoCloseable {
    /** Draws until each chain has this length, or until there are this many repeats. */
    void extendTo(int goal);

    /** Takes back any draws that were kept, and returns the first goal, given that of a new run. */
    default int open(int freshGoal) {
      return freshGoal;
    }

    /** Keeps the draws so far, after somebody else has added to them on the way to a goal. */
    default void save(int goal) {}

    /** Returns the length that is kept of chains that were stopped, given that of the shortest. */
    default int keptLength(int shortest) {
      return shortest;
    }

    /** Keeps even the latest draws, since after a model's fault they show how the run got there. */
    default void keepAfterFault() {}

    /** Keeps an importance sample's resample, given the indices of each chain's draws. */
    default void keepResample(int[][] chains) {}

    @Override
    default void close() {}
  }

  /** Tells whether sampling had begun before. */
  default boolean resumes() {
    return false;
  }

  /** Tells whether it will write a report. */
  default boolean reports() {
    return false;
  }

  /** Tells whether the seed alone gives the draws, as it does unless a resumed run departed. */
  default boolean repeatable() {
    return true;
  }

  /** Tells whether the draws may not be dropped, as those of a run that was finished may not. */
  default boolean keepsDraws() {
    return false;
  }

  /** Runs the warm-up, less any steps whose results were kept. */
  default <T> T warmUp(Supplier<T> stage) {
    return stage.get();
  }

  /** Runs the audit of chains of some length, in the same way. */
  default <T> T audit(int length, Supplier<T> stage) {
    return stage.get();
  }

  /** Returns the thinning that the run began with, given that of a new run. */
  default int thin(int fresh) {
    return fresh;
  }

  default Recording record(ChainSet chains, WarmupReport report, Workers workers) {
    return goal -> chains.extendTo(goal, workers);
  }

  default Recording record(WeightedSample sample, Workers workers) {
    return goal -> sample.extendTo(goal, workers, () -> {});
  }

  /** Keeps the results. */
  default void finish(Outcome outcome) {}

  /** Takes back an attempt that failed at once. */
  default void abandon() {}

  @Override
  default void close() {}
}
