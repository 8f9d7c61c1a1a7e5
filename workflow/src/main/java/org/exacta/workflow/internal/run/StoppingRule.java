package org.exacta.workflow.internal.run;

import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.exacta.diagnostics.Summary;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.Option;

/** Decides how long the chains run, from their diagnostics alone and never from the clock. */
public final class StoppingRule {

  private static final int DEFAULT_TARGET_ESS = 1000;

  /** A run gives up at so many draws for each effective one wanted, or at 400 MB of draws. */
  private static final int DRAWS_PER_EFFECTIVE_DRAW = 1000;

  private static final long MOST_STORED_VALUES = 50_000_000;

  /** The first round only measures the ESS per draw, so a high target does not lengthen it. */
  private static final int MOST_FIRST_DRAWS = 24_000;

  /** The trend of the ESS is believed from this share of the cap on: 20,000 draws by default. */
  private static final double TREND_SHARE = 0.02;

  private final OptionalInt fixedLength;
  private final int chains;
  private final int targetEss;
  private final int cap;

  // A run that has had to tune again may stall again, so its ESS is not extrapolated far. Nor is
  // that of a series, whose
  // estimates cost far more than a check.
  private static final double TROUBLED_GROWTH = 3;
  private static final double SERIES_GROWTH = 1.5;

  private final double mostGrowth;

  public StoppingRule(FitPlan plan) {
    fixedLength = plan.options().count(Option.DRAWS);
    chains = plan.chains();
    mostGrowth =
        plan.form().series().isPresent()
            ? SERIES_GROWTH
            : plan.retunings() > 0 ? TROUBLED_GROWTH : Double.POSITIVE_INFINITY;
    int asked = plan.options().count(Option.TARGET_ESS).orElse(DEFAULT_TARGET_ESS);
    targetEss = fixedLength.isPresent() ? Summary.LEAST_ESS : Math.max(Summary.LEAST_ESS, asked);
    long affordable = MOST_STORED_VALUES / plan.prior().dimension();
    long draws = (long) DRAWS_PER_EFFECTIVE_DRAW * Math.max(targetEss, DEFAULT_TARGET_ESS);
    cap = fixedLength.orElse((int) Math.max(1, Math.min(draws, affordable) / chains));
  }

  /** Returns the most draws that a chain will keep. */
  public int cap() {
    return cap;
  }

  public int targetEss() {
    return targetEss;
  }

  /**
   * Tells whether the ESS grows so slowly that the cap would leave it far short. A small ESS is
   * overestimated if anything, so the extrapolation errs towards going on.
   */
  boolean outOfReach(Summary summary, int length) {
    return fixedLength.isEmpty()
        && length >= TREND_SHARE * cap
        && !(summary.leastEss() * cap / length >= targetEss / 2.0);
  }

  int firstLength() {
    return fixedLength.orElse(
        bounded(Math.max(250, Math.min(2.5 * targetEss, MOST_FIRST_DRAWS) / chains)));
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
    return OptionalInt.of(bounded(length * Math.min(mostGrowth, growth)));
  }

  /** An even length lets the split diagnostics use every draw. */
  private int bounded(double length) {
    return (int) Math.min(cap, 2 * Math.ceil(length / 2));
  }
}
