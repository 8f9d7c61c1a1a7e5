package org.exacta.samplers.internal.proposal;

import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.exacta.random.Randomness;
import org.exacta.samplers.internal.kernel.RandomWalk;

/**
 * The law of the scores that a {@link TransportMap} carries to positions: a standard normal with
 * heavy tails. A chain sticks wherever the posterior outweighs its proposal, so two small
 * components insure against what warm-up did not see.
 *
 * <ul>
 *   <li>The body is a multivariate Student t with about unit covariance.
 *   <li>The tail is a wider t, with the fewest whole degrees of freedom that give a variance.
 *   <li>The arms are normal but for one driver's axis, which is a wide Cauchy. They reach the long
 *       plateau that a scale parameter has towards zero, which a round tail rarely hits.
 * </ul>
 */
final class ReferenceMixture {
  // The insurance takes at most a tenth of the proposals, which bounds its cost where it is idle.
  private static final double TAIL_SHARE = 0.05;
  private static final double ARM_SHARE = 0.05;
  private static final double ARM_SCALE = 4;
  private static final int TAIL_FREEDOM = 3;
  private static final double TAIL_SQUARED_SCALE = 1.5;

  /**
   * Opposite scores have this correlation, with a minus sign. On a normal posterior it triples the
   * ESS of a mean, leaves that of a 5% quantile as it is, and costs that of a variance two fifths.
   */
  private static final double OPPOSITION = 0.5;

  private final int dimension;
  private final int armCount;
  private final double[] shares;
  private final StudentT body;
  private final StudentT tail;
  private final double armVariance;
  private final double armConstant;

  ReferenceMixture(int dimension, int armCount, int freedom) {
    this.dimension = dimension;
    this.armCount = armCount;
    double armShare = armCount == 0 ? 0 : ARM_SHARE;
    shares = new double[] {1 - TAIL_SHARE - armShare, TAIL_SHARE, armShare};
    // Too narrow costs more than too wide. The margins fall as 1/√d, which keeps their cost in
    // acceptance about the same in any dimension.
    double bodyVariance = 1 + 0.1 / Math.sqrt(dimension);
    armVariance = 1 + 1 / Math.sqrt(dimension);
    body = StudentT.of(dimension, freedom, bodyVariance * (freedom - 2) / freedom, shares[0]);
    tail = StudentT.of(dimension, TAIL_FREEDOM, TAIL_SQUARED_SCALE, shares[1]);
    armConstant =
        Math.log(ARM_SHARE / armCount / (Math.PI * ARM_SCALE))
            - (dimension - 1) / 2.0 * Math.log(2 * Math.PI * armVariance);
  }

  int freedom() {
    return body.freedom;
  }

  double[] draw(Randomness random) {
    return drawFrom(random.choose(shares, shares.length), random);
  }

  /**
   * Takes a Gibbs step that leaves this law invariant. It draws whether the scores came from the
   * body, and if so the scale that makes the body normal; an autoregression then keeps that normal
   * law. Scores from the other components are drawn afresh among those.
   */
  double[] drawOpposite(double[] scores, Randomness random) {
    double squaredRadius = squaredRadius(scores);
    if (!(random.nextDouble() < Math.exp(body.logDensity(squaredRadius) - logDensity(scores)))) {
      return drawFrom(1 + random.choose(new double[] {shares[1], shares[2]}, 2), random);
    }
    double chiSquared = AhrensDieterMarsagliaTsangGammaSampler.of(random, body.power, 2).sample();
    double[] next =
        RandomWalk.gaussian(
            dimension,
            Math.sqrt((1 - OPPOSITION * OPPOSITION) * (body.spread + squaredRadius) / chiSquared),
            random);
    for (int i = 0; i < dimension; i++) {
      next[i] -= OPPOSITION * scores[i];
    }
    return next;
  }

  private double[] drawFrom(int component, Randomness random) {
    if (component < 2) {
      return (component == 0 ? body : tail).draw(dimension, random);
    }
    double[] scores = RandomWalk.gaussian(dimension, Math.sqrt(armVariance), random);
    scores[random.nextInt(armCount)] =
        ARM_SCALE * Math.tan(Math.PI * (random.nextOpenUniform() - 0.5));
    return scores;
  }

  double logDensity(double[] scores) {
    double squaredRadius = squaredRadius(scores);
    // The tail is the heaviest term far out and never negligible, so no ratio to it overflows.
    double logTail = tail.logDensity(squaredRadius);
    double sum = 1 + Math.exp(body.logDensity(squaredRadius) - logTail);
    for (int axis = 0; axis < armCount; axis++) {
      double square = scores[axis] * scores[axis];
      sum +=
          Math.exp(armConstant - (squaredRadius - square) / (2 * armVariance) - logTail)
              / (1 + square / (ARM_SCALE * ARM_SCALE));
    }
    return logTail + Math.log(sum);
  }

  static double squaredRadius(double[] scores) {
    double sum = 0;
    for (double score : scores) {
      sum += score * score;
    }
    return sum;
  }

  /** A spherical t times its share. Its spread is degrees of freedom times the squared scale. */
  private record StudentT(int freedom, double spread, double power, double logConstant) {
    static StudentT of(int dimension, int freedom, double squaredScale, double share) {
      double spread = freedom * squaredScale;
      double power = (freedom + dimension) / 2.0;
      double logNumerator = Math.log(share) + LogGamma.value(power) - LogGamma.value(freedom / 2.0);
      double logConstant = logNumerator - dimension / 2.0 * Math.log(Math.PI * spread);
      return new StudentT(freedom, spread, power, logConstant);
    }

    double[] draw(int dimension, Randomness random) {
      double chiSquared =
          AhrensDieterMarsagliaTsangGammaSampler.of(random, freedom / 2.0, 2).sample();
      return RandomWalk.gaussian(dimension, Math.sqrt(spread / chiSquared), random);
    }

    double logDensity(double squaredRadius) {
      return logConstant - power * Math.log(1 + squaredRadius / spread);
    }
  }
}
