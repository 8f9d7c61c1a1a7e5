package org.exacta.diagnostics;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.List;
import org.HdrHistogram.Histogram;

/** Records one chain's rejection runs and estimates, in bounded memory. It serves one thread. */
public final class EffortTally {
  private final Histogram runs = Spread.histogram();
  private final Histogram times = Spread.histogram();
  private long run;
  private long longestRun;
  private long longestTime;
  private long zeros;

  /** Counts one iteration. */
  public void addStep(boolean accepted) {
    if (accepted) {
      runs.recordValue(run);
      run = 0;
    } else {
      longestRun = Math.max(longestRun, ++run);
    }
  }

  /** Counts one estimate. */
  public void addEstimate(double logEstimate, long nanos) {
    times.recordValue(Math.max(0, nanos));
    longestTime = Math.max(longestTime, nanos);
    zeros += logEstimate == NEGATIVE_INFINITY ? 1 : 0;
  }

  /** Adds up the tallies of some chains. */
  public static Effort pooled(List<EffortTally> tallies) {
    EffortTally all = new EffortTally();
    for (EffortTally each : tallies) {
      all.runs.add(each.runs);
      // A chain that never moves again has the run that matters most.
      if (each.run > 0) {
        all.runs.recordValue(each.run);
      }
      all.times.add(each.times);
      all.longestRun = Math.max(all.longestRun, each.longestRun);
      all.longestTime = Math.max(all.longestTime, each.longestTime);
      all.zeros += each.zeros;
    }
    return new Effort(
        Spread.of(all.runs, all.longestRun), Spread.of(all.times, all.longestTime), all.zeros);
  }
}
