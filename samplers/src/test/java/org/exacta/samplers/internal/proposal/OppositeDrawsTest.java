package org.exacta.samplers.internal.proposal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.exacta.internal.math.AffineMap;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * An opposite draw must follow the proposal if the draw before it does, since regeneration weighs
 * it by that density.
 */
class OppositeDrawsTest {
  private static final int DRAWS = 40_000;
  private static final int COMPARISONS = 6;

  /**
   * By the Dvoretzky-Kiefer-Wolfowitz bound on each of two samples, correct code fails for at most
   * one seed in a million.
   */
  private static final double TOLERANCE =
      2 * Math.sqrt(Math.log(4 * COMPARISONS / 1e-6) / (2 * DRAWS));

  /** Returns a proposal for a funnel, with or without the Student mixtures. */
  private static LearningProposal proposal(boolean mixed) {
    Randomness random = Randomness.seeded(1);
    List<double[]> funnel =
        DoubleStream.generate(random::nextGaussian)
            .limit(600)
            .mapToObj(scale -> new double[] {scale, Math.exp(scale / 2) * random.nextGaussian()})
            .toList();
    List<double[]> outskirts =
        funnel.stream().map(point -> new double[] {2 * point[0] + 2, 3 * point[1]}).toList();
    AffineMap map = AffineMap.unit(new double[2]);
    LearningProposal fitted =
        MixtureProposal.around(map, mixed ? outskirts : List.of(), false)
            .refitted(map, new int[] {0}, funnel, 600);
    return fitted instanceof MixtureProposal mixture ? mixture.withShares(0.5, 0.2, 0.3) : fitted;
  }

  private static double distance(
      LearningProposal proposal, BiFunction<double[], Randomness, double[]> move) {
    Randomness random = Randomness.seeded(2);
    List<double[]> fresh = Stream.generate(() -> proposal.draw(random)).limit(DRAWS).toList();
    List<double[]> moved =
        Stream.generate(() -> move.apply(move.apply(proposal.draw(random), random), random))
            .limit(DRAWS)
            .toList();
    return Stream.<ToDoubleFunction<double[]>>of(
            point -> point[0], point -> point[1], proposal::normalisedLogDensity)
        .mapToDouble(
            figure ->
                new KolmogorovSmirnovTest()
                    .kolmogorovSmirnovStatistic(
                        fresh.stream().mapToDouble(figure).toArray(),
                        moved.stream().mapToDouble(figure).toArray()))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theProposalsLawIsKept(boolean mixed) {
    LearningProposal proposal = proposal(mixed);
    assertTrue(distance(proposal, proposal::drawOpposite) < TOLERANCE);
  }

  @Test
  void treatingEveryDrawAsTheTransportMapsIsCaught() {
    MixtureProposal mixture = (MixtureProposal) proposal(true);
    assertTrue(distance(mixture, mixture.transport()::drawOpposite) > TOLERANCE);
  }

  @Test
  void mostDrawsChangeSides() {
    LearningProposal proposal = proposal(false);
    Randomness random = Randomness.seeded(3);
    long changes =
        Stream.generate(() -> proposal.draw(random))
            .limit(DRAWS)
            .filter(point -> point[1] * proposal.drawOpposite(point, random)[1] < 0)
            .count();
    assertTrue(changes > (0.5 + TOLERANCE) * DRAWS);
  }
}
