package org.exacta.workflow;

import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.exacta.diagnostics.Summary;

/** Decides how long the chains run, from their diagnostics alone and never from the clock. */
final class StoppingRule {

  private static final int DRAWS_PER_EFFECTIVE_DRAW = 1000;
  private static final long MOST_STORED_VALUES = 50_000_000;
  private static final int LONGEST_PILOT = 24_000;

  private final OptionalInt fixedLength;

  private final int chains;
  private final int targetEss;
  private final int cap;

  StoppingRule(FitOptions options, int dimension) {

    fixedLength = options.draws;
    chains = options.chains;
    targetEss =
        fixedLength.isPresent()
            ? Summary.LEAST_ESS
            : Math.max(Summary.LEAST_ESS, options.targetEss.orElse(FitOptions.DEFAULT_TARGET_ESS));
    long draws =
        Math.min(
            (long) DRAWS_PER_EFFECTIVE_DRAW * Math.max(targetEss, FitOptions.DEFAULT_TARGET_ESS),
            MOST_STORED_VALUES / dimension);
    cap = fixedLength.orElse((int) Math.max(1, draws / chains));
  }

  /** Returns the most draws that a chain will keep. */
  int cap() {
    return cap;
  }

  int targetEss() {
    return targetEss;
  }

  int firstLength() {
    return fixedLength.orElse(
        bounded(Math.max(250, Math.min(2.5 * targetEss, LONGEST_PILOT) / chains)));
  }

  /**
   * Extrapolates the ESS to the target, with a margin for its own error, since each check costs a
   * sort. A run with a long stall or another doubt goes on until that is cleared.
   */
  OptionalInt nextLength(Summary summary, int length, BooleanSupplier doubtful) {
    if (length >= cap || (summary.meets(targetEss) && !doubtful.getAsBoolean())) {
      return OptionalInt.empty();
    }
    double ess = summary.leastEss();
    double growth;
    if (!(ess >= 100)) {
      growth = 3;
    } else if (ess < targetEss) {
      growth = Math.min(targetEss / ess * (1.03 + 2 / Math.sqrt(ess)), ess / 25);
    } else {
      growth = 1.5;
    }
    return OptionalInt.of(bounded(length * growth));
  }

  /** An even length lets the split diagnostics use every draw. */
  private int bounded(double length) {
    return (int) Math.min(cap, 2 * Math.ceil(length / 2));
  }
}
