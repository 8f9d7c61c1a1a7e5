package org.exacta.estimators.internal.filter;

import java.util.Arrays;
import org.exacta.distribution.Support;
import org.exacta.random.Randomness;
import org.exacta.random.internal.SeededRandomness;
import org.exacta.statespace.ScalarMove;

/**
 * Finds the values that a simulated move can lead to, with their probabilities, by running it on
 * streams whose numbers are set here. An instance serves one thread.
 *
 * <p>A move that uses only {@code choose} and {@code nextInt(bound)} is run once for each way
 * through its choices, which is exact. Any other is stratified on its first uniform. The interval
 * is cut into cells, by bisection where the outcome changes, and each cell is weighted by its
 * length and gets one random draw. That is unbiased whatever the move does, and nearly exact for
 * one such as {@code random.nextDouble() < p ? 1 : 0}. Which way is taken depends on no random
 * number.
 */
final class MoveOutcomes {
  /** A move with more ways through its choices than this is stratified instead. */
  private static final int MOST_PATHS = 1024;

  /** There are so many even cells for each particle. */
  private static final int CELLS = 2;

  // A change of outcome is located to within this share of the nearer end of the interval, over the
  // square of the particle count. Small probabilities need the finest cells. The second is the
  // finest of
  // all.
  private static final double PRECISION = 1.0 / 32;
  private static final double FINEST = 0x1p-40;

  /** One move gets so many bisections for each particle, so that a continuous one ends too. */
  private static final int MOST_BISECTIONS = 200;

  /** The calls of moves so far, and whether any that was stratified used a second random number. */
  int calls;

  boolean metMoreChance;

  private final WeightedValues found = new WeightedValues();
  private final Choices choices = new Choices();
  private final FirstUniform stratified = new FirstUniform();
  private final SeededRandomness fixed = new SeededRandomness(1, 2);
  private final int particles;
  private int bisections;
  private double cellStart;

  MoveOutcomes(int particles) {
    this.particles = particles;
  }

  /** Returns the outcomes from a state. The next call overwrites them. */
  WeightedValues of(ScalarMove move, double state, Randomness random) {
    found.size = 0;
    if (!enumerate(move, state)) {
      found.size = 0;
      stratify(move, state, random);
    }
    return found;
  }

  private boolean enumerate(ScalarMove move, double state) {
    choices.length = 0;
    choices.refused = false;
    for (int path = 0; path < MOST_PATHS && !choices.refused; path++) {
      choices.depth = 0;
      choices.probability = 1;
      calls++;
      double value = move.next(state, choices);
      found.add(value, choices.probability, 0);
      if (!choices.advance()) {
        return !choices.refused;
      }
    }
    return false;
  }

  private void stratify(ScalarMove move, double state, Randomness random) {
    bisections = 0;
    int cells = CELLS * particles;
    double before = probe(move, state, 0);
    for (int cell = 1; cell <= cells; cell++) {
      double end = (double) cell / cells;
      double after = probe(move, state, end);
      cellStart = (cell - 1.0) / cells;
      bisect(move, state, cellStart, before, end, after, random);
      closeCell(move, state, end, random);
      before = after;
    }
  }

  /** Gives each change of outcome between two uniforms a narrow cell of its own. */
  private void bisect(
      ScalarMove move,
      double state,
      double from,
      double first,
      double to,
      double last,
      Randomness random) {
    if (first == last) {
      return;
    }
    if (to - from < Math.max(FINEST, Math.min(from, 1 - to) * PRECISION / particles / particles)
        || bisections++ >= (long) MOST_BISECTIONS * particles) {
      closeCell(move, state, from, random);
      closeCell(move, state, to, random);
      return;
    }
    double middle = (from + to) / 2;
    double between = probe(move, state, middle);
    bisect(move, state, from, first, middle, between, random);
    bisect(move, state, middle, between, to, last, random);
  }

  private void closeCell(ScalarMove move, double state, double end, Randomness random) {
    if (end > cellStart) {
      found.add(
          run(move, state, cellStart + (end - cellStart) * random.nextDouble(), random),
          end - cellStart,
          0);
      cellStart = end;
    }
  }

  /** A probe only places the cells, so any later numbers come from a fixed stream. */
  private double probe(ScalarMove move, double state, double uniform) {
    fixed.restart(0x9E3779B97F4A7C15L, 0xBF58476D1CE4E5B9L);
    return run(move, state, Math.min(Math.max(uniform, FINEST), 1 - FINEST), fixed);
  }

  private double run(ScalarMove move, double state, double uniform, Randomness rest) {
    stratified.uniform = uniform;
    stratified.rest = rest;
    stratified.used = false;
    calls++;
    return move.next(state, stratified);
  }

  /** A stream whose first long has the leading bits of a given uniform. */
  private final class FirstUniform implements Randomness {
    double uniform;
    Randomness rest = Randomness.seeded(0);
    boolean used;

    @Override
    public long nextLong() {
      metMoreChance |= used;
      if (used) {
        return rest.nextLong();
      }
      used = true;
      return (Math.min((long) (uniform * 0x1p53), (1L << 53) - 1) << 11) | (rest.nextLong() >>> 53);
    }

    @Override
    public double nextGaussian() {
      metMoreChance = true;
      return rest.nextGaussian();
    }
  }

  /** A stream that walks the tree of a move's choices, depth first, one leaf in each run. */
  private static final class Choices implements Randomness {
    /**
     * Serves the numbers that cannot be enumerated, so that the run can end. Its result is dropped.
     */
    private final Randomness spare = Randomness.seeded(0);

    // For each choice on the path, the index that it takes and the next that it can, or else -1.
    private int[] taken = new int[4];
    private int[] following = new int[4];
    int length;
    int depth;
    double probability;
    boolean refused;

    @Override
    public int choose(double[] weights, int count) {
      double total = 0;
      for (int i = 0; i < count; i++) {
        total += weights[i] >= 0 ? weights[i] : Double.NaN;
      }
      // A loop that ends only by chance would never end on its first path. Bad weights are refused
      // there too.
      if (refused || depth == MOST_PATHS || !Support.POSITIVE.contains(total)) {
        return Randomness.super.choose(weights, count);
      }
      if (depth == length) {
        taken = length < taken.length ? taken : Arrays.copyOf(taken, 2 * length);
        following = length < following.length ? following : Arrays.copyOf(following, 2 * length);
        taken[length++] = possible(weights, count, 0);
      }
      int chosen = taken[depth];
      following[depth++] = possible(weights, count, chosen + 1);
      probability *= weights[chosen] / total;
      return chosen;
    }

    private static int possible(double[] weights, int count, int from) {
      for (int i = from; i < count; i++) {
        if (weights[i] > 0) {
          return i;
        }
      }
      return -1;
    }

    @Override
    public int nextInt(int bound) {
      if (bound < 1 || bound > MOST_PATHS) {
        return Randomness.super.nextInt(bound);
      }
      double[] equal = new double[bound];
      Arrays.fill(equal, 1);
      return choose(equal, bound);
    }

    @Override
    public long nextLong() {
      refused = true;
      return spare.nextLong();
    }

    @Override
    public double nextGaussian() {
      refused = true;
      return spare.nextGaussian();
    }

    /** Moves to the next leaf, and tells whether there is one. */
    boolean advance() {
      while (length > 0 && following[length - 1] < 0) {
        length--;
      }
      if (length > 0) {
        taken[length - 1] = following[length - 1];
      }
      return length > 0;
    }
  }
}
