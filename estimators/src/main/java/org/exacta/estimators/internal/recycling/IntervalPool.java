package org.exacta.estimators.internal.recycling;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.Objects;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.ModelException;
import org.exacta.estimators.internal.observation.IntervalLikelihoods;
import org.exacta.internal.text.Message;
import org.exacta.model.UnitLaws;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * The pool for potentials that are constant on an interval. No potential can tell apart two
 * particles in one cell of the {@link IntervalPartition}, so only the cells' counts are kept. A
 * unit sums a run of cells, and takes one of their particles uniformly.
 *
 * <p>Cost: O(N + n log n) time and O(n) memory.
 */
final class IntervalPool implements Pool, PoolSource {

  private final UnitLaws.Shared<ScalarLaw> shared;
  private final IntervalLikelihoods intervals;
  private final int unitCount;
  private final boolean constant;
  private double[] batch = new double[0];
  private double[] scratch = new double[0];
  private @Nullable IntervalPartition cells;
  private int takenCell;

  /** A Fenwick tree: place i, from 1, holds the counts of the last (i & -i) cells below cell i. */
  private final int[] tree;

  IntervalPool(
      UnitLaws.Shared<ScalarLaw> shared,
      IntervalLikelihoods intervals,
      int unitCount,
      boolean constant) {
    this.shared = shared;
    this.intervals = intervals;
    this.unitCount = unitCount;
    this.constant = constant;
    tree = new int[2 * unitCount + 2];
  }

  @Override
  public Pool fill(Theta theta, int count, Randomness random) {
    if (cells == null || !constant) {
      intervals.setParameters(theta);
      cells = new IntervalPartition(intervals, unitCount);
    }
    ScalarLaw simulator = shared.law().apply(theta);
    int size = PoolBlocks.batchSize(simulator);
    if (batch.length != size) {
      batch = new double[size];
      scratch = new double[size];
    }
    Arrays.fill(tree, 0);
    for (int left = count; left > 0; left -= batch.length) {
      int length = Math.min(batch.length, left);
      PoolBlocks.sample(simulator, random, batch, count - left, length, count);
      cells.count(batch, length, scratch, tree);
    }

    for (int i = 1; i < tree.length; i++) {
      int parent = i + (i & -i);
      if (parent < tree.length) {
        tree[parent] += tree[i];
      }
    }
    return this;
  }

  @Override
  public double take(int unit, Randomness random) {
    IntervalPartition current = Objects.requireNonNull(cells);
    int before = countBelow(current.first(unit));
    int inside = countBelow(current.end(unit)) - before;
    if (inside <= 0) {
      return NEGATIVE_INFINITY;
    }
    remove(before + random.nextInt(inside));
    return intervals.logHeight(unit) + Math.log(inside);
  }

  /** Only the particle's cell is known. */
  @Override
  public Object taken() {
    return takenCell;
  }

  /**
   * Simulates again, and gives each cell's particles, as they come, to the units that took from it.
   * Given the counts, the particles of a cell are exchangeable, so the first are as good as any.
   */
  @Override
  public void resolve(Object[] taken, Theta theta, int count, Randomness random) {
    int[] firstTaker = new int[tree.length];
    int[] nextTaker = new int[taken.length];
    Arrays.fill(firstTaker, -1);
    for (int unit = 0; unit < taken.length; unit++) {
      nextTaker[unit] = firstTaker[(Integer) taken[unit]];
      firstTaker[(Integer) taken[unit]] = unit;
    }
    ScalarLaw simulator = shared.law().apply(theta);
    int waiting = taken.length;
    for (int left = count; left > 0 && waiting > 0; left -= batch.length) {
      int length = Math.min(batch.length, left);
      PoolBlocks.sample(simulator, random, batch, count - left, length, count);
      for (int i = 0; i < length; i++) {
        int cell = Objects.requireNonNull(cells).cellOf(batch[i]);
        int unit = firstTaker[cell];
        if (unit >= 0) {
          taken[unit] = batch[i];
          firstTaker[cell] = nextTaker[unit];
          waiting--;
        }
      }
    }
    if (waiting > 0) {
      throw new ModelException(
          Message.of(
              "the same random numbers gave other draws, so the latents cannot be recovered."
                  + " Draw only from the random that is passed in, or leave out --latents."));
    }
  }

  private int countBelow(int cell) {
    int sum = 0;
    for (int i = cell; i > 0; i &= i - 1) {
      sum += tree[i];
    }
    return sum;
  }

  /** Removes the particle that has this many before it. */
  private void remove(int rank) {
    int place = 0;
    int rest = rank;
    for (int step = Integer.highestOneBit(tree.length - 1); step > 0; step >>= 1) {
      if (place + step < tree.length) {
        if (tree[place + step] <= rest) {
          place += step;
          rest -= tree[place];
        } else {
          tree[place + step]--;
        }
      }
    }
    takenCell = place;
  }
}
