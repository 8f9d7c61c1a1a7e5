package org.exacta.workflow;

import java.io.PrintStream;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.internal.text.Message;
import org.exacta.workflow.internal.plan.FitListener;
import org.exacta.workflow.internal.text.Text;

/** Hears how a fit is going. Calls come from the fit's threads, one at a time. */
public interface Progress {
  /** Ignores everything. */
  Progress NONE = new Progress() {};

  /**
   * Returns the listener that prints a line for each stage and each check, as the command does in a
   * log.
   */
  static Progress printingTo(PrintStream stream) {
    return sendingLinesTo(stream::println);
  }

  /** Returns the listener that hands those lines to a receiver, such as a logger. */
  static Progress sendingLinesTo(Consumer<String> lines) {
    return new Progress() {
      @Override
      public void warmingUp(String sampler, long seed) {
        lines.accept("Warming up with sampler " + sampler + " and seed " + seed + ".");
      }

      @Override
      public void status(Status status) {
        lines.accept(status.toString());
      }

      @Override
      public void resuming(long draws) {
        lines.accept(
            draws == 0
                ? "Resuming before the first draw."
                : "Resuming after " + Text.count(draws) + " draws.");
      }

      @Override
      public void note(String remark) {
        lines.accept(Text.oneLine(remark));
      }

      @Override
      public void checked(long draws, Summary summary) {
        show(draws, "ESS", summary.leastEss(), "R-hat " + Text.decimals(summary.worstRhat(), 3));
      }

      @Override
      public void weighed(long draws, WeightSummary weights) {
        show(draws, "weight ESS", weights.ess(), "Pareto k " + Text.decimals(weights.paretoK(), 2));
      }

      private void show(long draws, String kind, double ess, String other) {
        lines.accept(
            Message.of("Sampling: %,d draws, %s %s, %s.", draws, kind, Text.ess(ess), other));
      }
    };
  }

  /**
   * What a fit is doing. It prints as one line.
   *
   * @param stage in words, such as "warm-up's search"
   * @param particles the count of a recent estimate, if the estimator has one
   * @param estimates the number that have ended so far
   * @param secondsPerEstimate the mean on one thread since the last status; NaN if none has ended
   */
  record Status(
      String stage,
      OptionalInt particles,
      long estimates,
      double secondsPerEstimate,
      Duration elapsed) {
    @Override
    public String toString() {
      String count =
          particles.isEmpty()
              ? ""
              : Message.of(
                  ", %,d particle%s", particles.getAsInt(), particles.getAsInt() == 1 ? "" : "s");
      String pace =
          Double.isNaN(secondsPerEstimate)
              ? ""
              : Message.of(", %s per estimate", Text.time(secondsPerEstimate));
      return Message.of("At %,d s: %s%s%s.", elapsed.toSeconds(), stage, count, pace);
    }
  }

  /** Returns the time between two calls of {@link #status}, which is ten seconds by default. */
  default Duration statusInterval() {
    return FitListener.NONE.statusInterval();
  }

  /** The fit is still at work. This comes on time even while an estimate does not return. */
  default void status(Status status) {}

  /** Warm-up begins. */
  default void warmingUp(String sampler, long seed) {}

  /** A stored run goes on, from this many draws of all chains. */
  default void resuming(long draws) {}

  /** The fit has a remark, such as why it is slow, or why it tunes again. */
  default void note(String remark) {}

  /**
   * The chains have made this many draws between them. The plan grows while the target is unmet.
   */
  default void sampling(long draws, long plannedDraws) {}

  /** The draws so far have been diagnosed. */
  default void checked(long draws, Summary summary) {}

  /** The weights so far of an importance sampler have been diagnosed. */
  default void weighed(long draws, WeightSummary weights) {}
}
