package org.exacta.samplers.importance;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.exacta.distribution.DiscreteDistribution;
import org.exacta.random.Randomness;

/** An even mixture of a discrete latent's laws at several parameters. */
final class DiscreteProposal implements DiscreteDistribution {
  private static final int SEARCHED = 256;
  private static final int GAPS_KEPT = 8;

  private final List<DiscreteDistribution> laws;

  /** The first whole numbers that it never draws. */
  private final int[] gaps;

  DiscreteProposal(List<DiscreteDistribution> laws) {
    this.laws = laws;
    gaps =
        IntStream.range(0, SEARCHED)
            .filter(
                value ->
                    laws.stream().allMatch(law -> law.logProbability(value) == NEGATIVE_INFINITY))
            .limit(GAPS_KEPT)
            .toArray();
  }

  /** Tells whether a law keeps out of the gaps. */
  boolean covers(DiscreteDistribution law) {
    return Arrays.stream(gaps).allMatch(value -> law.logProbability(value) == NEGATIVE_INFINITY);
  }

  @Override
  public double sample(Randomness random) {
    return laws.get(random.nextInt(laws.size())).sample(random);
  }

  @Override
  public double logProbability(double value) {
    return SharedParticles.logMean(
        laws.stream().mapToDouble(law -> law.logProbability(value)).toArray());
  }
}
