package org.exacta.samplers.internal.importance;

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
  private static final int TABULATED = 32;

  private final List<DiscreteDistribution> laws;

  /** The first whole numbers that it never draws. */
  private final int[] gaps;

  /** The log probabilities of the first whole numbers. */
  private final double[] table;

  DiscreteProposal(List<DiscreteDistribution> laws) {
    this.laws = laws;
    table = IntStream.range(0, TABULATED).mapToDouble(this::mixed).toArray();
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
    int index = (int) value;
    return index == value && index >= 0 && index < TABULATED ? table[index] : mixed(value);
  }

  private double mixed(double value) {
    return SharedParticles.logMean(
        laws.stream().mapToDouble(law -> law.logProbability(value)).toArray());
  }
}
