package org.exacta.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;

/** Decides how long the chains run, from their diagnostics alone and never from the clock. */
final class StoppingRule {
  /**
   * Below this ESS, R-hat and the ESS itself are too unreliable for a verdict (Vehtari et al.
   * 2021).
   */
  static final int LEAST_ESS = 400;

  private static final int DRAWS_PER_EFFECTIVE_DRAW = 1000;
  private static final long MOST_STORED_VALUES = 50_000_000;
  private static final int LONGEST_PILOT = 24_000;

  private final OptionalInt fixedLength;
  private final String otherSampler;
  private final int chains;
  private final int targetEss;
  private final int cap;

  StoppingRule(FitOptions options, int dimension) {
    otherSampler =
        Set.of("gibbs", "rwm").contains(options.sampler) ? " or use --sampler pseudo-marginal" : "";
    fixedLength = options.draws;
    chains = options.chains;
    targetEss =
        fixedLength.isPresent()
            ? LEAST_ESS
            : Math.max(LEAST_ESS, options.targetEss.orElse(FitOptions.DEFAULT_TARGET_ESS));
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
   * sort.
   */
  OptionalInt nextLength(Summary summary, int length) {
    if (length >= cap || summary.meets(targetEss)) {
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

  /** Says in plain words what is unmet, if anything is. */
  List<String> shortfalls(Summary summary, int length) {
    List<String> shortfalls = new ArrayList<>();
    String when =
        String.format(
            Locale.ROOT,
            fixedLength.isPresent() ? "With --draws %d, " : "At the cap of %,d draws per chain, ",
            length);
    String longer =
        (fixedLength.isPresent() ? "raise --draws" : "run longer with --thin") + otherSampler;
    for (VariableSummary each : summary.variables()) {
      double ess = Math.min(each.essBulk(), each.essTail());
      if (Double.isNaN(ess) || Double.isNaN(each.rhat())) {
        shortfalls.add(
            when
                + each.variable()
                + " has moved too little to be diagnosed; "
                + longer
                + ", or raise --particles.");
      } else if (each.rhat() > Summary.RHAT_LIMIT) {
        shortfalls.add(
            when
                + String.format(
                    Locale.ROOT,
                    "the chains disagree on %s (R-hat %.3f); %s, and check for several modes or an improper posterior.",
                    each.variable(),
                    each.rhat(),
                    longer));
      } else if (ess < targetEss) {
        shortfalls.add(
            when
                + String.format(
                    Locale.ROOT,
                    "%s has an ESS of %,d, short of %,d; %s.",
                    each.variable(),
                    (long) ess,
                    targetEss,
                    longer));
      }
    }
    return shortfalls;
  }

  /** An even length lets the split diagnostics use every draw. */
  private int bounded(double length) {
    return (int) Math.min(cap, 2 * Math.ceil(length / 2));
  }
}
