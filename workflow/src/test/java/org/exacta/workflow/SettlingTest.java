package org.exacta.workflow;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.Settling;
import org.exacta.testkit.internal.Tolerance;
import org.exacta.workflow.internal.source.Registry;
import org.junit.jupiter.api.Test;

/**
 * One unit with x ~ N(0, 1) and y ~ N(x, 1), under a plain average of few particles. The two tests
 * have a false-alarm rate of one in a million together.
 */
class SettlingTest {
  private static final double Y = 1.5;
  private static final int REPLICATES = 20_000;

  private final Model model = model();
  private final Theta theta = model.prior().theta(Map.of("mean", 0.0));
  private final Target target =
      new Target(
              model.prior(),
              Registry.INSTALLED.estimator(model, Optional.of("product-form")).create(model))
          .withParticleCount(4);

  private static Model model() {
    Prior.Builder prior = Prior.builder();
    Parameter mean = prior.add("mean", normal(0, 1));
    return LatentModel.perRow(1)
        .latent(theta -> normal(theta.get(mean), 1))
        .observe(new double[] {Y}, (theta, row, x) -> normal(x, 1))
        .withPrior(prior.build());
  }

  private static double miss(ToDoubleFunction<StreamKey> draw, double expected) {
    return Tolerance.miss(
        IntStream.range(0, REPLICATES)
            .mapToDouble(i -> draw.applyAsDouble(StreamKey.of(1).child(i)))
            .toArray(),
        expected);
  }

  @Test
  void aSettledLatentFollowsItsPosteriorAndOneFromFreshParticlesDoesNot() {
    try (Workers workers = new Workers(1)) {
      Settling settling = Settling.ofLatents(target, List.of(theta), StreamKey.of(2), workers);
      assertTrue(
          miss(key -> settling.latents(theta, key).value(0), Y / 2) < Tolerance.standardErrors(2));
      assertTrue(
          miss(key -> new Settling(settling.target(), 0).latents(theta, key).value(0), Y / 2)
              > Tolerance.standardErrors(2));
    }
  }

  @Test
  void aSettledTermGivesTheLeaveOneOutWeightAndAFreshOneDoesNot() {
    double weight = Math.exp(-normal(0, Math.sqrt(2)).logDensity(Y));
    try (Workers workers = new Workers(1)) {
      Settling settling = Settling.ofTerms(target, List.of(theta), StreamKey.of(2), workers);
      assertTrue(
          miss(key -> Math.exp(-settling.logTerms(theta, key)[0]), weight)
              < Tolerance.standardErrors(2));
      assertTrue(
          miss(
                  key -> Math.exp(-Settling.freshTerms(settling.target(), theta, key.open())[0]),
                  weight)
              > Tolerance.standardErrors(2));
    }
  }
}
