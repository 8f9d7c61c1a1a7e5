package org.exacta.manual;

import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.exacta.diagnostics.ConvexOrder;
import org.exacta.diagnostics.EstimatorNoise;
import org.exacta.diagnostics.ExactLaw;
import org.exacta.diagnostics.Replicates;
import org.exacta.diagnostics.Unbiasedness;
import org.exacta.diagnostics.Verdict;
import org.exacta.family.Families;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.LatentModel;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.workflow.Calibration;
import org.exacta.workflow.Exacta;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The code of the page on checking. */
class CheckingPageTest {
  private final Theta theta = new Normals(0).model.prior().theta(Map.of("mu", 0.0));
  private final LikelihoodEstimator estimator = (at, random) -> Math.log(3 + 2 * random.nextInt(2));
  private final LikelihoodEstimator rival = (at, random) -> Math.log(1 + 6 * random.nextInt(2));
  private final double exactLogLikelihood = Math.log(4);

  @Test
  @Tag("long")
  void calibration() {
    Prior.Builder builder = Prior.builder();
    Parameter sigma = builder.add("sigma", halfNormal(2));
    Prior prior = builder.build();
    Calibration result =
        Exacta.calibrate(
                prior,
                (truth, random) -> {
                  double[] y = new double[10];
                  Arrays.setAll(
                      y, row -> truth.get(sigma) * random.nextGaussian() + random.nextGaussian());
                  return LatentModel.perRow(y.length)
                      .latent(theta -> normal(0, theta.get(sigma)))
                      .observe(Families.gaussian(y, (theta, row) -> 0, theta -> 1))
                      .withPrior(prior);
                })
            .seed(1)
            .run();
    System.out.println(result);

    assertEquals(Verdict.CONSISTENT, result.verdict());
  }

  @Test
  void testsOnReplicates() {
    Replicates mine = Replicates.draw(random -> estimator.logEstimate(theta, random), 1);
    Replicates other = Replicates.draw(random -> rival.logEstimate(theta, random), 2);
    EstimatorNoise noise = EstimatorNoise.of(mine);
    Unbiasedness known = Unbiasedness.test(mine, exactLogLikelihood);
    Unbiasedness agree = Unbiasedness.test(mine, other);
    ConvexOrder order = ConvexOrder.test(mine, other);

    assertEquals(
        Set.of(Verdict.CONSISTENT), EnumSet.of(known.verdict(), agree.verdict(), order.verdict()));
    assertEquals(Verdict.VIOLATED, ConvexOrder.test(other, mine).verdict());
    assertTrue(noise.relativeVariance() < EstimatorNoise.of(other).relativeVariance());
  }

  @Test
  void exactTests() {
    ExactLaw law = ExactLaw.of(random -> estimator.logEstimate(theta, random));
    Unbiasedness unbiased = Unbiasedness.exact(law, exactLogLikelihood);
    ConvexOrder below =
        ConvexOrder.exact(law, ExactLaw.of(random -> rival.logEstimate(theta, random)));

    assertEquals(Verdict.CONSISTENT, unbiased.verdict());
    assertEquals(Verdict.CONSISTENT, below.verdict());
  }
}
