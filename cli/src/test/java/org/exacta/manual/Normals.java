package org.exacta.manual;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import org.exacta.family.Families;
import org.exacta.family.Predictor;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.testkit.internal.Tolerance;

/** The manual's stand-in model: mu ~ N(0, 1), x ~ N(mu, 1), y ~ N(x, 1). */
final class Normals {
  final Parameter mu;
  final Model model;

  Normals(double... y) {
    Prior.Builder prior = Prior.builder();
    mu = prior.add("mu", normal(0, 1));
    model =
        LatentModel.perRow(y.length)
            .latent(theta -> normal(theta.get(mu), 1))
            .observe(Families.gaussian(y, Predictor.linear(), theta -> 1))
            .withPrior(prior.build());
  }

  /** Asserts that an estimate is near the truth, and that a wrong twin would not pass. */
  static void assertNear(double truth, double twin, double estimate, double standardError) {
    assertEquals(truth, estimate, Tolerance.standardErrors(1) * standardError);
    assertNotEquals(twin, estimate, Tolerance.standardErrors(1) * standardError);
  }
}
