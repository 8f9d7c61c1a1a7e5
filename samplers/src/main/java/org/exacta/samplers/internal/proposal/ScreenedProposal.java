package org.exacta.samplers.internal.proposal;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.exacta.internal.math.AffineMap;
import org.exacta.random.Randomness;
import org.exacta.random.internal.SystematicResampling;
import org.exacta.sampling.ChainState;

/**
 * A mixture proposal whose draws must pass a screen before they get a dear estimate. The chance of
 * passing is a fixed function of the position and is part of the density, so the chain stays exact
 * however poor the screen.
 *
 * <p>The screen follows a {@link RatioSurrogate}, and so takes out what the mixture has too much
 * of. It also favours each parameter's tails, since the tail ESS is what a noisy chain runs short
 * of. Cost: about ten of the mixture's draws for each one of its own.
 */
public final class ScreenedProposal implements LearningProposal {
  private static final int LEAST_POINTS = 400;
  private static final int NORMALISING_DRAWS = 2000;

  // The screen follows the surrogate to this power, and within these limits. It is trusted less in
  // the tails, where there are few
  // points. These and the boost did best on held-out estimates from a bent ridge and from a panel.
  private static final double TRUST = 0.8;
  private static final double LEAST = 0.15;
  private static final double LEAST_IN_A_TAIL = 0.6;
  private static final double MOST = 6;
  private static final double LEAST_THRIFT = 0.6;

  /** A little more than the 5% of the tail ESS, since the quantiles are rough. */
  private static final double TAIL = 0.07;

  /** For a position in no tail, in one, and in more. */
  private static final double[] BOOSTS = {1, 2, 2.6};

  private final MixtureProposal mixture;
  private final RatioSurrogate surrogate;
  private final ToDoubleFunction<double[]> cost;
  private final double[] lower;
  private final double[] upper;
  private final double meanFactor;

  private ScreenedProposal(
      MixtureProposal mixture,
      RatioSurrogate surrogate,
      ToDoubleFunction<double[]> cost,
      Randomness random) {
    this.mixture = mixture;
    this.surrogate = surrogate;
    this.cost = cost;
    List<double[]> draws =
        Stream.generate(() -> mixture.draw(random)).limit(NORMALISING_DRAWS).toList();
    double[] weights =
        draws.stream().mapToDouble(draw -> reaches(draw) ? surrogate.ratio(draw) : 0).toArray();
    List<double[]> posterior =
        Arrays.stream(SystematicResampling.ancestors(weights, weights.length, random.nextDouble()))
            .mapToObj(draws::get)
            .toList();
    lower = quantiles(posterior, TAIL);
    upper = quantiles(posterior, 1 - TAIL);
    meanFactor = draws.stream().mapToDouble(this::factor).average().orElseThrow();
  }

  /**
   * Returns the proposal with a screen, if it is a mixture and there are estimates enough.
   *
   * @param estimates fresh ones, at positions from any proposal
   * @param cost of an estimate at a position, as a multiple of the usual
   */
  public static LearningProposal fit(
      LearningProposal proposal,
      List<ChainState> estimates,
      double logEvidence,
      ToDoubleFunction<double[]> cost,
      Randomness random) {
    if (!((proposal instanceof ScreenedProposal screened ? screened.mixture : proposal)
        instanceof MixtureProposal mixture)) {
      return proposal;
    }
    List<ChainState> reached =
        estimates.stream()
            .filter(each -> Double.isFinite(mixture.logDensity(each.position())))
            .toList();
    if (reached.size() < LEAST_POINTS) {
      return proposal;
    }
    RatioSurrogate surrogate =
        new RatioSurrogate(
            mixture,
            reached.stream().map(ChainState::position).toList(),
            reached.stream().mapToDouble(each -> each.logTarget() - logEvidence).toArray());
    return new ScreenedProposal(mixture, surrogate, cost, random);
  }

  private static double[] quantiles(List<double[]> draws, double share) {
    double[] quantiles = new double[draws.get(0).length];
    Arrays.setAll(
        quantiles,
        k ->
            draws.stream()
                .mapToDouble(draw -> draw[k])
                .sorted()
                .toArray()[(int) (share * draws.size())]);
    return quantiles;
  }

  private double factor(double[] position) {
    int tails = 0;
    for (int k = 0; k < position.length; k++) {
      tails += position[k] < lower[k] || position[k] > upper[k] ? 1 : 0;
    }
    double ratio = Math.pow(surrogate.ratio(position), TRUST);
    // For a given work, the variance is least if a dear place is visited less, by the root of its
    // cost.
    double thrift =
        Math.max(LEAST_THRIFT, 1 / Math.sqrt(Math.max(1, cost.applyAsDouble(position))));
    return Math.min(MOST, Math.max(tails > 0 ? LEAST_IN_A_TAIL : LEAST, ratio) * thrift)
        * BOOSTS[Math.min(tails, BOOSTS.length - 1)];
  }

  @Override
  public double[] draw(Randomness random) {
    while (true) {
      double[] position = mixture.draw(random);
      if (random.nextDouble() * MOST * BOOSTS[BOOSTS.length - 1] < factor(position)) {
        return position;
      }
    }
  }

  @Override
  public double logDensityInReach(double[] position, double[] scratch) {
    return reaches(position) ? normalisedLogDensity(position) : NEGATIVE_INFINITY;
  }

  /** The constant is right to within a few percent, which is all that a chain needs. */
  @Override
  public double normalisedLogDensity(double[] position) {
    return mixture.normalisedLogDensity(position) + Math.log(factor(position) / meanFactor);
  }

  @Override
  public boolean reaches(double[] position) {
    return mixture.reaches(position);
  }

  @Override
  public LearningProposal refitted(
      AffineMap map, int[] drivers, List<double[]> positions, double effectiveSize) {
    return mixture.refitted(map, drivers, positions, effectiveSize);
  }

  @Override
  public Map<String, Object> describe() {
    Map<String, Object> values = new TreeMap<>(mixture.describe());
    values.put("screened", true);
    return values;
  }
}
