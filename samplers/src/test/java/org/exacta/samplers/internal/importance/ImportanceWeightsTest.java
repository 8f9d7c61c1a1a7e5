package org.exacta.samplers.internal.importance;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.exacta.distribution.Distributions.exponential;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.poisson;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exacta.distribution.Distribution;
import org.exacta.error.ModelException;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.prior.Prior;
import org.exacta.random.Randomness;
import org.exacta.samplers.internal.proposal.FittedProposal;
import org.exacta.sampling.Target;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Test;

/** The proposals' densities, and the weights of draws that are beyond a proposal's reach. */
class ImportanceWeightsTest {
  private static final Prior PRIOR = standardNormal();

  /** A normal proposal that reaches out to 1. */
  private record Fitted(Distribution law) implements FittedProposal {
    @Override
    public double[] draw(Randomness random) {
      return new double[] {law.sample(random)};
    }

    @Override
    public double normalisedLogDensity(double[] position) {
      return law.logDensity(position[0]);
    }

    @Override
    public boolean reaches(double[] position) {
      return Math.abs(position[0]) < 1;
    }

    @Override
    public Map<String, Object> describe() {
      return Map.of();
    }
  }

  private static Prior standardNormal() {
    Prior.Builder prior = Prior.builder();
    prior.add("x", normal(0, 1));
    return prior.build();
  }

  /** Returns weights whose mean is the evidence of a log likelihood. */
  private static double[] weights(
      FittedProposal proposal, double logPriorFloor, ExactLikelihood likelihood) {
    ImportanceWeights weights = new ImportanceWeights(PRIOR, proposal, logPriorFloor);
    Target target = new Target(PRIOR, likelihood);
    Randomness random = Randomness.seeded(1);
    return IntStream.range(0, 40_000)
        .mapToDouble(
            i -> Math.exp(weights.draw(random, x -> target.evaluate(x, random)).logWeight()))
        .toArray();
  }

  @Test
  void theDefensiveMixtureBoundsTheWeightsAndFindsWhatTheFittedProposalMisses() {
    Fitted narrow = new Fitted(normal(0, 0.1));
    double[] defended =
        weights(
            new DefensiveMixture(narrow, PriorProposal.of(PRIOR)), NEGATIVE_INFINITY, theta -> 0);
    assertTrue(Arrays.stream(defended).allMatch(weight -> weight < 20 + 1e-9));
    assertTrue(Tolerance.miss(defended, 1) < Tolerance.standardErrors(1));
    // The twin draws from the fitted proposal alone, and never sees the mass beyond 1.
    assertEquals(
        0,
        Arrays.stream(
                weights(
                    narrow,
                    NEGATIVE_INFINITY,
                    theta -> Math.abs(theta.toArray()[0]) > 1 ? 0 : NEGATIVE_INFINITY))
            .sum());
  }

  @Test
  void skippingFarDrawsLeavesTheMeanWeightUnchanged() {
    double[] weights = weights(new Fitted(normal(0, 2)), 0, theta -> 0);
    assertTrue(Arrays.stream(weights).filter(weight -> weight == 0).count() > weights.length / 2);
    assertTrue(Tolerance.miss(weights, 1) < Tolerance.standardErrors(1));
    // A twin that dropped the far draws would give the prior's mass within 1.
    assertTrue(Tolerance.miss(weights, 0.6827) > Tolerance.standardErrors(1));
  }

  @Test
  void aFaultCountsAsZeroOnlyBeyondTheReach() {
    Function<Double, double[]> brokenBeyond =
        edge ->
            weights(
                new Fitted(normal(0, 0.4)),
                NEGATIVE_INFINITY,
                theta -> theta.toArray()[0] > edge ? Double.NaN : 0);
    assertTrue(Arrays.stream(brokenBeyond.apply(1.0)).anyMatch(weight -> weight == 0));
    assertThrows(ModelException.class, () -> brokenBeyond.apply(0.9));
  }

  @Test
  void thePriorsDensityIncludesTheJacobianOfItsTransform() {
    // If s ~ Exp(1), then z = log s has the density exp(z - exp(z)).
    Prior.Builder prior = Prior.builder();
    prior.addVector("x", List.of(exponential(1), normal(0, 1)));
    PriorProposal proposal = PriorProposal.of(prior.build());
    assertEquals(
        2 - Math.exp(2) + normal(0, 1).logDensity(3),
        proposal.normalisedLogDensity(new double[] {2, 3}),
        1e-12);
  }

  @Test
  void aDiscreteProposalIsTheEvenMixtureInsideItsTableAndBeyond() {
    DiscreteProposal mixture = new DiscreteProposal(List.of(poisson(2), poisson(40)));
    for (int k = 0; k < 80; k++) {
      double sum = Math.exp(poisson(2).logProbability(k)) + Math.exp(poisson(40).logProbability(k));
      assertEquals(Math.log(sum / 2), mixture.logProbability(k), 1e-12);
    }
    assertEquals(NEGATIVE_INFINITY, mixture.logProbability(0.5));
    Randomness random = Randomness.seeded(1);
    double[] draws = DoubleStream.generate(() -> mixture.sample(random)).limit(2000).toArray();
    assertTrue(Tolerance.miss(draws, 21) < Tolerance.standardErrors(1));
    assertTrue(Tolerance.miss(draws, 2) > Tolerance.standardErrors(1));
  }
}
