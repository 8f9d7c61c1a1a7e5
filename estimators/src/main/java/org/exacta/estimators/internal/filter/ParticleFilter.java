package org.exacta.estimators.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.likelihood.LatentDraw;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.Randomness;
import org.exacta.random.internal.SystematicResampling;
import org.exacta.statespace.internal.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * One pass of the particle filter.
 *
 * <pre>
 * estimate = prod_t  sum_i W_{t-1,i} w_{t,i}
 * </pre>
 *
 * <p>W are the normalised weights so far, which resampling makes equal, and w are the step's
 * incremental weights. The estimate is unbiased for any counts of particles (Del Moral 2004), and
 * for any rule that decides from the past when to resample. Cost: O(TN) time and O(N) memory.
 */
final class ParticleFilter extends SeriesPass {
  /** The rows after which the last pass resampled. */
  final BitSet resampledRows = new BitSet();

  /** The arrays for one count of particles. */
  private final class Swarm {
    final ParticleWeights weights;
    final int[] ancestors;
    final int[] unsorted;
    final @Nullable Sorter sorter;

    Swarm(int count) {
      weights = new ParticleWeights(count);
      ancestors = new int[count];
      unsorted = IntStream.range(0, count).toArray();
      sorter = resampling.sorted() ? new Sorter(count) : null;
    }
  }

  private final ResamplingRule resampling;
  private final ParticleStates<?, ?, ?> states;
  private final Swarm[] swarms;
  private final @Nullable TwistedModel twisted;
  private @Nullable Genealogy genealogy;
  private int lastPlace;

  /** In a survey, the numbers that had been drawn by the end of each step. */
  private long[] draws = new long[0];

  /** An adapted filter runs on the {@link TwistedModel}, which needs a scalar state. */
  ParticleFilter(StateSpace space, boolean adapted, ResamplingRule resampling, RowCounts counts) {
    super(space);
    twisted = adapted ? new TwistedModel((StateSpace.Scalar) space) : null;
    this.resampling = resampling;
    states = ParticleStates.of(twisted == null ? space : twisted.model());
    Map<Integer, Swarm> byCount = new HashMap<>();
    swarms = new Swarm[steps.size()];
    Arrays.setAll(swarms, place -> byCount.computeIfAbsent(counts.at(place), Swarm::new));
  }

  @Override
  double run(Theta theta, Randomness random, int from, int to, boolean keepsPaths) {
    if (twisted != null) {
      twisted.fit(theta);
    }
    genealogy = keepsPaths ? new Genealogy() : null;
    lastPlace = to - 1;
    swarms[from].weights.reset();
    resampledRows.clear();
    double sum = 0;
    int unchecked = from;
    for (int place = from; place < to; place++) {
      random.enterBlock(place);
      ParticleWeights weights = swarms[place].weights;
      boolean weighed = advance(theta, place, place == from, random);
      boolean last = place == lastPlace;
      boolean changes = !last && swarms[place + 1] != swarms[place];
      if (last || changes || (weighed && resampling.checkedRows().test(place))) {
        double logFactor = weights.normalise();
        if (!(logFactor < POSITIVE_INFINITY)) {
          throw badWeight(logFactor, steps.get(unchecked).row(), steps.get(place).row());
        }
        logFactors[place] = logFactor;
        if (logFactor == NEGATIVE_INFINITY) {
          effectiveShares[place] = 0;
          return logFactor;
        }
        sum += logFactor;
        unchecked = place + 1;
        effectiveShares[place] = weights.effectiveShare();
        boolean resamples = changes || (!last && resampling.isDue(effectiveShares[place]));
        variance += resamples || last ? (1 / effectiveShares[place] - 1) / weights.logs.length : 0;
        if (resamples) {
          resample(place, random);
        }
      }
    }
    return sum;
  }

  @Override
  public LatentDraw draw(double logEstimate, Randomness choice) {
    return Objects.requireNonNull(genealogy)
        .draw(logEstimate, swarms[lastPlace].weights.values.clone(), choice);
  }

  /**
   * Returns the relative variance of each row's weights, and then its draws for each particle;
   * nothing if the pass fails.
   */
  double[] survey(Theta theta, Randomness random) {
    int rows = steps.size();
    draws = new long[rows];
    try {
      if (logEstimate(theta, new WatchedRandomness(random), 0, rows, false) == NEGATIVE_INFINITY) {
        return new double[0];
      }
    } catch (RuntimeException e) {
      Interruption.check(e);
      return new double[0]; // A fault is reported if a chain meets it.
    }
    double[] found = new double[2 * rows];
    for (int t = 0; t < rows; t++) {
      found[t] = Math.max(0, 1 / effectiveShares[t] - 1);
      found[rows + t] =
          (double) (draws[t] - (t == 0 ? 0 : draws[t - 1])) / swarms[t].ancestors.length;
    }
    return found;
  }

  private boolean advance(Theta theta, int place, boolean first, Randomness random) {
    double[] logs = swarms[place].weights.logs;
    boolean weighed;
    try {
      weighed = states.advance(theta, steps.get(place), first, random, logs);
    } catch (RuntimeException e) {
      throw Faults.in("row", steps.get(place).row(), e);
    }
    moves += logs.length;
    dropped += states.dropped;
    if (genealogy != null) {
      genealogy.addRow(states.coordinates(), logs.length);
    }
    if (draws.length > 0 && random instanceof WatchedRandomness watched) {
      draws[place] = watched.count();
    }
    return weighed;
  }

  private void resample(int place, Randomness random) {
    Swarm swarm = swarms[place];
    int[] ancestors = swarms[place + 1].ancestors;
    int[] order =
        swarm.sorter != null && states instanceof ScalarStates scalar
            ? swarm.sorter.order(scalar.states())
            : swarm.unsorted;
    SystematicResampling.resample(
        swarm.weights.values, swarm.weights.total(), order, random.nextDouble(), ancestors);
    states.select(ancestors);
    swarms[place + 1].weights.reset();
    resampledRows.set(place);
    if (genealogy != null) {
      genealogy.addAncestors(ancestors);
    }
  }
}
