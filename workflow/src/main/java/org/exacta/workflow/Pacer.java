package org.exacta.workflow;

/**
 * Cuts sampling into steps of under a second, and says after which to write a checkpoint. It reads
 * the clock, but the draws do not depend on where the steps end.
 */
final class Pacer {
  private static final double STEP_NANOS = 7e8;
  private static final long INTERVAL_NANOS = 300_000_000;

  /** Checkpoints take at most one part in this many of one thread's time. */
  private static final int THRIFT = 100;

  private final int least;
  private final double stepNanos;
  private double step;
  private long claimed = System.nanoTime();

  /** The least of several, since one checkpoint may run cold code or meet a pause. */
  private long leastCost = Long.MAX_VALUE;

  private int saves;

  /** Takes the least step that keeps every thread busy. */
  Pacer(int least) {
    this(least, STEP_NANOS);
  }

  Pacer(int least, double stepNanos) {
    this.stepNanos = stepNanos;
    this.least = least;
    step = least;
  }

  /** Returns the size of the next step. */
  int step(int most) {
    return (int) Math.min(step, most);
  }

  void took(int size, long nanos) {
    step = Math.max(least, Math.min(4 * step, size * stepNanos / Math.max(1, nanos)));
  }

  /** Tells whether a checkpoint is due, and if so counts it as made. */
  boolean claimSave() {
    long now = System.nanoTime();
    boolean due = now - claimed > Math.max(INTERVAL_NANOS, saves < 3 ? 0 : THRIFT * leastCost);
    claimed = due ? now : claimed;
    return due;
  }

  void savingTook(long nanos) {
    leastCost = Math.min(leastCost, nanos);
    saves++;
  }
}
