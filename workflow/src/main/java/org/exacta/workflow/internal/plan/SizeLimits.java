package org.exacta.workflow.internal.plan;

import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.workflow.internal.text.Text;

/** Refuses at once a fit that would run out of memory or files hours later. */
public final class SizeLimits {
  private static final long MOST_DRAWS = 1_000_000_000;
  private static final long MOST_PARTICLE_STEPS = 100_000_000_000L;

  /** About what an estimator keeps for each particle on each thread. */
  private static final int BYTES_PER_PARTICLE = 64;

  /** What the summary of one variable takes at its peak. */
  private static final int SUMMARY_BYTES_PER_DRAW = 72;

  private SizeLimits() {}

  static void requireDraws(long draws) {
    atMost(MOST_DRAWS, Message.of("--draws times --chains"), draws);
    requireHeap(
        draws * SUMMARY_BYTES_PER_DRAW,
        "the summary of " + Text.count(draws) + " draws",
        Message.of("Keep fewer, with --draws and --thin"));
  }

  static void requireParticles(int count, LikelihoodEstimator estimator, int threads) {

    if (estimator instanceof CorrelatedEstimator units) {
      atMost(
          MOST_PARTICLE_STEPS,
          Message.of("--particles times the %s units or rows", Text.count(units.blockCount())),
          (long) count * units.blockCount());
    }
    requireHeap(
        (long) BYTES_PER_PARTICLE * count * threads,
        Text.count(count) + " particles on " + threads + " threads",
        Message.of("Lower --particles or --threads"));
  }

  /** Crank-Nicolson moves keep every normal thrice: in a state, its proposal and its checkpoint. */
  static void requireStoredNormals(LikelihoodEstimator estimator, long particlesOfAllChains) {
    if (estimator instanceof CorrelatedEstimator rows
        && rows.scheme() == CorrelatedEstimator.Scheme.CRANK_NICOLSON) {
      requireHeap(
          24 * particlesOfAllChains * rows.blockCount(),
          "correlated moves with these particles, rows and chains",
          Message.of("Lower --particles or --chains, or use --correlation=off"));
    }
  }

  /**
   * Each chain keeps a page of 16 draws, its moments and their checkpoint; a few more pages and the
   * summaries are on their way.
   */
  static void requireLatents(int count, int chains) {
    requireHeap(
        (long) count * (200L * chains + 1000),
        Text.count(count) + " latents in " + chains + " chains",
        Message.of("Leave out --latents, lower --chains"));
  }

  private static void requireHeap(long bytes, String what, String remedy) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          Message.of(
              "It takes about %s MB for %s, and Java's heap has %s. %s, or raise -Xmx in JAVA_OPTS.",
              Text.count((bytes >> 20) + 1),
              what,
              Text.count(Runtime.getRuntime().maxMemory() >> 20),
              remedy));
    }
  }

  /** Returns an option's value, unless it is too small. */
  public static int atLeast(int least, String option, int value) {
    if (value < least) {
      throw new InputException(
          Message.of("%s is %d; it must be at least %d.", Message.option(option), value, least));
    }
    return value;
  }

  static void atMost(long most, String what, long value) {
    if (value > most) {
      throw new InputException(
          what + " is " + Text.count(value) + "; it can be at most " + Text.count(most) + ".");
    }
  }

  /** Returns how many variables with so many draws can be summarised side by side. */
  public static int summariesAtOnce(long draws) {
    long mostDraws = Runtime.getRuntime().maxMemory() / SUMMARY_BYTES_PER_DRAW;
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, mostDraws / 2 / Math.max(1, draws)));
  }
}
