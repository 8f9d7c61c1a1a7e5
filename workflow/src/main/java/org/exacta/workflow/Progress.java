package org.exacta.workflow;

import java.io.PrintStream;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.workflow.internal.ProgressLines;

/** Hears how a fit is going. Calls come from the fit's threads, one at a time. */
public interface Progress {
  /** Ignores everything. */
  Progress NONE = new Progress() {};

  /**
   * Returns the listener that prints a line for each stage and each check, as the command does in a
   * log.
   */
  static Progress printingTo(PrintStream stream) {
    return new ProgressLines(stream::println);
  }

  /** Warm-up begins. */
  default void warmingUp(String sampler, long seed) {}

  /** A stored run goes on, from this many draws of all chains. */
  default void resuming(long draws) {}

  /** Warm-up has a remark, such as why it is slow. */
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
