package org.exacta.samplers.internal.proposal;

import static org.exacta.distribution.Distributions.density;
import static org.exacta.distribution.Distributions.exponential;
import static org.exacta.distribution.Distributions.independent;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.uniform;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.exacta.distribution.Density;
import org.exacta.distribution.Support;
import org.exacta.distribution.VectorDistribution;
import org.exacta.internal.math.AffineMap;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.kernel.Proposal;
import org.exacta.samplers.internal.kernel.PseudoMarginalKernel;
import org.exacta.samplers.internal.kernel.RandomWalk;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Kernel;
import org.exacta.sampling.Target;
import org.exacta.sampling.internal.LocalTarget;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Test;

/**
 * The fitted proposals, on a funnel that can be drawn exactly: s ~ Exp(1), x ~ N(s, s²), y ~ N(x,
 * 1).
 */
class FittedProposalTest {
  private static final int REPLICATES = 60_000;
  private static final double NOISE = 0.8;
  private static final List<ToDoubleFunction<double[]>> STANDARD_NORMAL_SCORES =
      List.of(
          p -> p[0] / Math.exp(p[2]) - 1,
          p -> p[1] - p[0],
          p -> Math.sqrt(2) * InverseErfc.value(2 * Math.exp(-Math.exp(p[2]))));

  private final Target target = target();
  private final List<double[]> sample =
      IntStream.range(0, 3000).mapToObj(i -> draw(Randomness.seeded(i))).toList();
  private final AffineMap map =
      AffineMap.diagonal(new double[] {1, 1, -0.58}, new double[] {1, 1, 1})
          .reshaped(new double[][] {{3, 3, 1}, {3, 4, 1}, {1, 1, 1.64}}, Math::sqrt);
  private final TransportProposal fitted =
      TransportProposal.around(map).refitted(map, new int[] {2}, sample, sample.size());

  private static Target target() {
    Prior.Builder prior = Prior.builder();
    Density flat = density(Support.REAL, value -> 0);
    Parameter x = prior.add("x", flat);
    Parameter y = prior.add("y", flat);
    Parameter s = prior.add("s", exponential(1));
    return new Target(
        prior.build(),
        (theta, random) ->
            normal(theta.get(s), theta.get(s)).logDensity(theta.get(x))
                + normal(theta.get(x), 1).logDensity(theta.get(y))
                + NOISE * random.nextGaussian()
                - NOISE * NOISE / 2);
  }

  private static double[] draw(Randomness random) {
    double s = exponential(1).sample(random);
    double x = s * (1 + random.nextGaussian());
    return new double[] {x, x + random.nextGaussian(), Math.log(s)};
  }

  @Test
  void bothMovesLeaveTheTargetInvariant() {
    assertTrue(
        worstMiss(
                new PseudoMarginalKernel(
                    new LocalTarget(target), new RandomWalk(map, 0.5), fitted, 0.7))
            < Tolerance.standardErrors(6));
  }

  @Test
  void leavingOutTheTransportMapsJacobianIsCaught() {
    Proposal twin =
        new Proposal() {
          @Override
          public double[] draw(double[] from, Randomness random) {
            return fitted.draw(from, random);
          }

          @Override
          public double logCorrection(double[] from, double[] to) {
            return fitted.logCorrection(from, to)
                + fitted.transport().invert(from, new double[3])
                - fitted.transport().invert(to, new double[3]);
          }
        };
    assertTrue(
        worstMiss(
                new PseudoMarginalKernel(
                    new LocalTarget(target), new RandomWalk(map, 0.5), twin, 0.7))
            > Tolerance.standardErrors(6));
  }

  private MixtureProposal mixture() {
    List<double[]> wider =
        sample.stream().map(p -> new double[] {2 * p[0], 2 * p[1], p[2] + 1}).toList();
    return (MixtureProposal)
        MixtureProposal.around(map, wider, true)
            .refitted(map, new int[] {2}, sample, sample.size());
  }

  @Test
  void mixtureMovesLeaveTheTargetInvariant() {
    assertTrue(
        worstMiss(
                new PseudoMarginalKernel(
                    new LocalTarget(target), new RandomWalk(map, 0.5), mixture(), 0.9))
            < Tolerance.standardErrors(6));
  }

  @Test
  void correctingForTheBodyAloneIsCaught() {
    MixtureProposal mixture = mixture();
    Proposal twin =
        new Proposal() {
          @Override
          public double[] draw(double[] from, Randomness random) {
            return mixture.draw(from, random);
          }

          @Override
          public double logCorrection(double[] from, double[] to) {
            return mixture.body().logDensity(from, new double[3])
                - Math.max(-700, mixture.body().logDensity(to, new double[3]));
          }
        };
    assertTrue(
        worstMiss(
                new PseudoMarginalKernel(
                    new LocalTarget(target), new RandomWalk(map, 0.5), twin, 0.9))
            > Tolerance.standardErrors(6));
  }

  private LearningProposal screened() {
    MixtureProposal mixture = mixture();
    Randomness random = Randomness.seeded(3);
    List<ChainState> estimates =
        Stream.generate(() -> target.evaluate(mixture.draw(random), random)).limit(1500).toList();
    return ScreenedProposal.fit(mixture, estimates, 0, position -> position[2] > 0 ? 2 : 1, random);
  }

  private double worstMissOfRegeneration(Proposal proposal, double logEvidence) {
    return worstMiss(
        new PseudoMarginalKernel(
            new LocalTarget(target),
            new RandomWalk(map, 0.5),
            proposal,
            0.8,
            OptionalDouble.of(logEvidence),
            true));
  }

  /** The true log evidence is 0. */
  @Test
  void regenerationFromAScreenLeavesTheTargetInvariantThoughTheEvidenceIsWrong() {
    assertTrue(worstMissOfRegeneration(screened(), -0.7) < Tolerance.standardErrors(6));
  }

  @Test
  void leavingTheScreenOutOfTheDensityIsCaught() {
    LearningProposal screened = screened();
    MixtureProposal mixture = mixture();
    Proposal twin =
        new Proposal() {
          @Override
          public double[] draw(double[] from, Randomness random) {
            return screened.draw(random);
          }

          @Override
          public double logCorrection(double[] from, double[] to) {
            return mixture.logCorrection(from, to);
          }

          @Override
          public double logDensity(double[] to) {
            return mixture.logDensity(to);
          }
        };
    assertTrue(worstMissOfRegeneration(twin, -0.7) > Tolerance.standardErrors(6));
  }

  @Test
  void eachPartOfTheMixtureProposalHasTheNormalisedDensityOfItsDraws() {
    MixtureProposal mixture = mixture();
    assertNormalised(
        mixture.body()::draw, position -> mixture.body().logDensity(position, new double[3]));
    assertNormalised(random -> fitted.draw(new double[3], random), fitted::normalisedLogDensity);
  }

  /** The weights of a normal that lies near the fold show whether the mirror images are counted. */
  @Test
  void theBodyFoldsAScaleThatReachesZero() {
    MixtureProposal mixture = mixture();
    assertEquals(List.of(List.of(2, 0.5)), mixture.describe().get("body_powers"));
    Randomness random = Randomness.seeded(2);
    double[] ratios =
        Stream.generate(() -> mixture.body().draw(random))
            .limit(200_000)
            .mapToDouble(
                p -> {
                  double s = Math.exp(p[2]);
                  double logTarget =
                      normal(0, 0.1).logDensity(p[0])
                          + normal(0, 0.5).logDensity(p[1])
                          + uniform(0, 0.01).logDensity(s)
                          + p[2];
                  return Math.exp(logTarget - mixture.body().logDensity(p, new double[3]));
                })
            .toArray();
    assertTrue(Tolerance.miss(ratios, 1) < Tolerance.standardErrors(1));
    assertTrue(Tolerance.miss(ratios, 1.3) > Tolerance.standardErrors(1));
  }

  /** Importance weights for a narrow normal have mean 1. The twin's density is 5% too high. */
  private static void assertNormalised(
      Function<Randomness, double[]> draw, ToDoubleFunction<double[]> logDensity) {
    VectorDistribution narrow = independent(normal(1, 0.4), normal(1, 0.5), normal(0, 0.3));
    Randomness random = Randomness.seeded(1);
    double[] weights =
        Stream.generate(() -> draw.apply(random))
            .limit(300_000)
            .mapToDouble(p -> Math.exp(narrow.logDensity(p) - logDensity.applyAsDouble(p)))
            .toArray();
    assertTrue(Tolerance.miss(weights, 1) < Tolerance.standardErrors(2));
    assertTrue(Tolerance.miss(weights, 1.05) > Tolerance.standardErrors(2));
  }

  /**
   * Starts replicates at the extended target, under which the stored noise is shifted up by its
   * variance.
   */
  private double worstMiss(Kernel kernel) {
    List<double[]> ends = new ArrayList<>();
    int moved = 0;
    for (int i = 0; i < REPLICATES; i++) {
      Randomness random = StreamKey.of(1).child(i).open();
      ChainState fresh = target.evaluate(draw(random), random);
      ChainState start =
          new ChainState(fresh.position(), fresh.logPrior(), fresh.logEstimate() + NOISE * NOISE);
      ChainState state = start;
      for (int step = 0; step < 5; step++) {
        state = kernel.step(state, random).state();
      }
      moved += state.equals(start) ? 0 : 1;
      ends.add(state.position());
    }
    assertTrue(moved > REPLICATES / 2);
    return STANDARD_NORMAL_SCORES.stream()
        .map(score -> ends.stream().mapToDouble(score).toArray())
        .mapToDouble(
            scores ->
                Math.max(
                    Tolerance.miss(scores, 0),
                    Tolerance.miss(Arrays.stream(scores).map(z -> z * z).toArray(), 1)))
        .max()
        .orElseThrow();
  }

  @Test
  void theMixturesDensityIsThatOfItsDraws() {
    // Importance weights for a density that is wide along one arm have mean 1 only if the two
    // agree.
    ReferenceMixture mixture = new ReferenceMixture(3, 2, 8);
    VectorDistribution wide = independent(normal(0, 1), normal(2, 8), normal(0, 1));
    for (ReferenceMixture sampler : List.of(mixture, new ReferenceMixture(3, 1, 8))) {
      Randomness random = Randomness.seeded(1);
      double[] weights =
          Stream.generate(() -> sampler.draw(random))
              .limit(400_000)
              .mapToDouble(g -> Math.exp(wide.logDensity(g) - mixture.logDensity(g)))
              .toArray();
      assertEquals(
          sampler.equals(mixture), Tolerance.miss(weights, 1) < Tolerance.standardErrors(1));
    }
  }

  @Test
  void theTransportMapFindsTheFunnelAndTheShearAndInvertsItself() {
    assertTrue(fitted.transport().describe().toString().contains("funnel"));
    assertNotEquals(List.of(), fitted.transport().describe().get("bends"));
    double[] scores = {-4, 0.3, 2.9};
    double[] back = new double[3];
    fitted.transport().invert(fitted.transport().position(scores), back);
    assertArrayEquals(scores, back, 1e-9);
  }
}
