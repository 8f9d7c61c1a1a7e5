package org.exacta.estimators.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.Randomness;
import org.exacta.random.internal.SystematicResampling;
import org.exacta.statespace.Step;
import org.exacta.statespace.internal.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * One pass of the particle filter.
 *
 * <pre>
 * estimate = prod_t  sum_i W_{t-1,i} w_{t,i}
 * </pre>
 *
 * <p>W are the normalised weights so far, which resampling sets to 1/N, and w are the step's
 * incremental weights. The estimate is unbiased for any N (Del Moral 2004), and for any rule that
 * decides from the past when to resample. Cost: O(TN) time and O(N) memory. An instance serves one
 * thread.
 */
final class ParticleFilter {
  /** The log factor that each row added to the last pass's estimate; 0 if it was not checked. */
  final double[] logFactors;

  /** The rows after which the last pass resampled. */
  final BitSet resampledRows = new BitSet();

  private final List<Step> steps;
  private final ResamplingRule resampling;
  private final ParticleStates<?, ?, ?> states;
  private final ParticleWeights weights;
  private final int[] ancestors;
  private final int[] unsorted;
  private final @Nullable Sorter sorter;
  private final @Nullable TwistedModel twisted;

  /** An adapted filter runs on the {@link TwistedModel}, which needs a scalar state. */
  ParticleFilter(StateSpace space, boolean adapted, ResamplingRule resampling, int count) {
    twisted = adapted ? new TwistedModel((StateSpace.Scalar) space) : null;
    this.resampling = resampling;
    steps = space.dynamics().steps();
    logFactors = new double[steps.size()];
    states = ParticleStates.of(twisted == null ? space : twisted.model(), count);
    weights = new ParticleWeights(count);
    ancestors = new int[count];
    unsorted = IntStream.range(0, count).toArray();
    sorter = resampling.sorted() ? new Sorter(count) : null;
  }

  /** Runs a pass, which ends at the first zero. A genealogy, if given, records its particles. */
  double logEstimate(Theta theta, Randomness random, @Nullable Genealogy genealogy) {
    if (twisted != null) {
      twisted.fit(theta);
    }
    weights.reset();
    Arrays.fill(logFactors, 0);
    resampledRows.clear();
    double sum = 0;
    int lastChecked = -1;
    for (int row = 0; row < steps.size(); row++) {
      random.enterBlock(row);
      boolean weighed = advance(theta, row, random);
      if (genealogy != null) {
        genealogy.addRow(states.coordinates());
      }
      boolean last = row == steps.size() - 1;
      if (last || (weighed && resampling.checkedRows().test(row))) {
        double logFactor = weights.normalise();
        if (!(logFactor < POSITIVE_INFINITY)) {
          throw badWeight(logFactor, lastChecked + 1, row);
        }
        logFactors[row] = logFactor;
        if (logFactor == NEGATIVE_INFINITY) {
          return logFactor;
        }
        sum += logFactor;
        lastChecked = row;
        if (!last && resampling.isDue(weights.effectiveShare())) {
          resample(random);
          resampledRows.set(row);
          if (genealogy != null) {
            genealogy.addAncestors(row, ancestors);
          }
        }
      }
    }
    return sum;
  }

  /** Returns the weights at the end of the last pass, up to a constant factor. */
  double[] finalWeights() {
    return weights.values.clone();
  }

  private boolean advance(Theta theta, int row, Randomness random) {
    try {
      return states.advance(theta, steps.get(row), random, weights.logs);
    } catch (RuntimeException e) {
      throw Faults.in("row", row, e);
    }
  }

  private void resample(Randomness random) {
    int[] order =
        sorter != null && states instanceof ScalarStates scalar
            ? sorter.order(scalar.states())
            : unsorted;
    SystematicResampling.resample(
        weights.values, weights.total(), order, random.nextDouble(), ancestors);
    states.select(ancestors);
    weights.reset();
  }

  static ModelException badWeight(double value, int first, int last) {
    return new ModelException(
        Message.of(
            "a log density is %s%s%s (counting from 1). It must be finite or negative infinity; look for a state that overflows or leaves its range, or for 0 log(0).",
            value,
            first == last ? " in row " : " in one of the rows " + (first + 1) + " to ",
            last + 1));
  }
}
