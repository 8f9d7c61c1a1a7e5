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
 * unit sums a run of cells, and takes one of their particles uniformly. *
 *
 * <p>A {@link Banded} law can have its particles spread over its bands in other proportions than
 * their probabilities, which makes a dominating law. Each band is then a pool of its own, and a
 * particle weighs its band's probability over the number left there. The product of the units' sums
 * expands into a sum over their bands, in which each band's factor is a recycled estimate. So it is
 * unbiased if each band has a particle for every unit. Numbers that were random, as in section 6,
 * would add more variance than the tails save.
 *
 * <p>Cost: O(N + n log n) time and O(n) memory.
 */
final class IntervalPool implements Pool, PoolSource {

  private static final double[] WHOLE = {1};

  private final UnitLaws.Shared<ScalarLaw> shared;
  private final IntervalLikelihoods intervals;
  private final int unitCount;
  private final boolean constant;
  private final boolean banded;
  private double[] batch = new double[0];
  private double[] scratch = new double[0];
  private @Nullable IntervalPartition cells;
  private int takenCell;

  /**
   * A Fenwick tree for each band: place i, from 1, holds the counts of the last (i & -i) cells
   * below cell i.
   */
  private int[][] trees = new int[0][];

  private double[] probabilities = new double[0];

  /** The number of each band's first particle, and then that of all. */
  private int[] starts = new int[0];

  private int[] left = new int[0];
  private double[] weights = new double[0];

  IntervalPool(
      UnitLaws.Shared<ScalarLaw> shared,
      IntervalLikelihoods intervals,
      int unitCount,
      boolean constant,
      boolean banded) {
    this.shared = shared;
    this.intervals = intervals;
    this.unitCount = unitCount;
    this.constant = constant;
    this.banded = banded;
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
    share(simulator, count);
    for (int band = 0; band < trees.length; band++) {
      Arrays.fill(trees[band], 0);
      for (int first = starts[band]; first < starts[band + 1]; first += batch.length) {
        cells.count(batch, draw(simulator, band, first, random), scratch, trees[band]);
      }
      accumulate(trees[band]);
    }
    return this;
  }

  /**
   * If the data follow the law, the variance is least with particles in proportion to the square
   * roots of the probabilities.
   */
  private void share(ScalarLaw simulator, int count) {
    double[] all = banded && simulator instanceof Banded law ? law.probabilities() : WHOLE;
    probabilities = count >= (long) all.length * unitCount ? all : WHOLE;
    int bands = probabilities.length;
    if (trees.length != bands) {
      trees = new int[bands][2 * unitCount + 2];
      starts = new int[bands + 1];
      left = new int[bands];
      weights = new double[bands];
    }
    double total = 0;
    for (double probability : probabilities) {
      total += Math.sqrt(probability);
    }
    for (int band = 0; band < bands; band++) {
      left[band] =
          band == bands - 1
              ? count - starts[band]
              : unitCount
                  + (int) ((count - bands * unitCount) * Math.sqrt(probabilities[band]) / total);
      starts[band + 1] = starts[band] + left[band];
    }
  }

  /** Draws a band's next batch, and returns its length. */
  private int draw(ScalarLaw simulator, int band, int first, Randomness random) {
    int length = Math.min(batch.length, starts[band + 1] - first);
    ScalarLaw law = trees.length > 1 ? ((Banded) simulator).within(band) : simulator;
    PoolBlocks.sample(law, random, batch, first, length, starts[trees.length]);
    return length;
  }

  private static void accumulate(int[] tree) {
    for (int i = 1; i < tree.length; i++) {
      int parent = i + (i & -i);
      if (parent < tree.length) {
        tree[parent] += tree[i];
      }
    }
  }

  @Override
  public double take(int unit, Randomness random) {
    IntervalPartition current = Objects.requireNonNull(cells);
    int first = current.first(unit);
    int end = Math.max(first, current.end(unit));
    int remaining = 0;
    for (int count : left) {
      remaining += count;
    }
    double total = 0;
    for (int band = 0; band < trees.length; band++) {
      int inside = countBelow(trees[band], end) - countBelow(trees[band], first);
      weights[band] = inside == 0 ? 0 : inside * (probabilities[band] * remaining / left[band]);
      total += weights[band];
    }
    if (total == 0) {
      return NEGATIVE_INFINITY;
    }
    int band = trees.length == 1 ? 0 : random.choose(weights, weights.length);
    left[band]--;
    int before = countBelow(trees[band], first);
    takenCell =
        remove(trees[band], before + random.nextInt(countBelow(trees[band], end) - before))
                * trees.length
            + band;
    return intervals.logHeight(unit) + Math.log(total);
  }

  /** Only the particle's cell and band are known. */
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
    int[] firstTaker = new int[trees.length * trees[0].length];
    int[] nextTaker = new int[taken.length];
    Arrays.fill(firstTaker, -1);
    for (int unit = 0; unit < taken.length; unit++) {
      nextTaker[unit] = firstTaker[(Integer) taken[unit]];
      firstTaker[(Integer) taken[unit]] = unit;
    }
    ScalarLaw simulator = shared.law().apply(theta);
    int waiting = taken.length;
    for (int band = 0, first = 0, length; first < count && waiting > 0; first += length) {
      band += first == starts[band + 1] ? 1 : 0;
      length = draw(simulator, band, first, random);
      for (int i = 0; i < length; i++) {
        int cell = Objects.requireNonNull(cells).cellOf(batch[i]) * trees.length + band;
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

  private static int countBelow(int[] tree, int cell) {
    int sum = 0;
    for (int i = cell; i > 0; i &= i - 1) {
      sum += tree[i];
    }
    return sum;
  }

  /** Removes the particle that has this many before it, and returns its cell. */
  private static int remove(int[] tree, int rank) {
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
    return place;
  }
}
