package org.exacta.workflow;

import java.util.function.IntConsumer;

/**
 * Cuts sampling into rounds of under a second, and says after which to write a checkpoint. It reads
 * the clock, but the draws do not depend on where the rounds end.
 */
final class Pacer {
  private static final double ROUND_NANOS = 8e8;
  private static final long INTERVAL_NANOS = 600_000_000;

  /** Sampling waits for checkpoints for at most one part in this many. */
  private static final int THRIFT = 150;

  private final int least;
  private double step;
  private long saved = System.nanoTime();
  private long leastCost = -1;

  /** Takes the least work that keeps every thread busy. */
  Pacer(int firstStep) {
    step = firstStep;
    least = firstStep;
  }

  /** Extends a sample from a size to a goal, and saves it on the way and at the end. */
  void run(int from, int goal, IntConsumer extendTo, Runnable save) {
    for (int size = from; size < goal; ) {
      int added = (int) Math.min(step, goal - size);
      size += added;
      long before = System.nanoTime();
      extendTo.accept(size);
      long after = System.nanoTime();
      step = Math.max(least, Math.min(4 * step, added * ROUND_NANOS / Math.max(1, after - before)));
      if (size == goal || after - saved > Math.max(INTERVAL_NANOS, THRIFT * leastCost)) {
        save.run();
        saved = System.nanoTime();
        leastCost = leastCost < 0 ? saved - after : Math.min(leastCost, saved - after);
      }
    }
  }
}
