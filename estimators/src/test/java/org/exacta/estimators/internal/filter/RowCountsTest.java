package org.exacta.estimators.internal.filter;

import static org.exacta.distribution.Distributions.bernoulli;
import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exacta.estimators.internal.Fixture;
import org.exacta.family.StateFamilies;
import org.exacta.model.Model;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.statespace.StateSpaceModel;
import org.exacta.statespace.internal.StateSpace;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Test;

class RowCountsTest {
  /** A state of 0 or 1 flips with the chance 0.3, and has the weight 1 + yx. */
  private static final Model FLIPS =
      StateSpaceModel.perRow(3)
          .scalarState(theta -> bernoulli(0.5))
          .transition(
              (theta, step) -> (x, random) -> bernoulli(0.3).sample(random) == 1 ? 1 - x : x)
          .observe(new double[] {1, 4, 2}, (theta, step) -> (y, x) -> Math.log(1 + y * x))
          .withPrior(Fixture.prior());

  private static final Theta THETA = FLIPS.prior().constrain(new double[FLIPS.prior().dimension()]);

  @Test
  void unevenCountsLeaveTheFilterUnbiased() {
    double[] ahead = {0.5, 1};
    for (double y : new double[] {4, 2}) {
      ahead =
          new double[] {
            0.7 * ahead[0] + 0.3 * ahead[1], (1 + y) * (0.3 * ahead[0] + 0.7 * ahead[1])
          };
    }
    ParticleFilter filter =
        new ParticleFilter(
            (StateSpace) FLIPS.shape(),
            false,
            ResamplingRule.adaptive(0.5),
            new RowCounts(2, List.of(1.0, 2.5, 0.5), 0));
    Randomness random = Randomness.seeded(1);
    double[] estimates =
        DoubleStream.generate(() -> Math.exp(filter.logEstimate(THETA, random, 0, 3, false)))
            .limit(200_000)
            .toArray();
    assertTrue(Tolerance.miss(estimates, ahead[0] + ahead[1]) < Tolerance.standardErrors(1));
    assertTrue(
        Tolerance.miss(estimates, 1.03 * (ahead[0] + ahead[1])) > Tolerance.standardErrors(1));
  }

  @Test
  void aHardRowGetsTheParticlesAndTheWorkStaysTheSame() {
    double[] y = new double[40];
    y[20] = 3.5;
    Model model =
        StateSpaceModel.perRow(y.length)
            .scalarState(theta -> normal(0, 1))
            .transition((theta, step) -> (x, random) -> random.nextGaussian())
            .observe(y, (theta, step) -> StateFamilies.gaussianAround(0.5))
            .withPrior(Fixture.prior());
    RowCounts counts =
        RowCounts.learn((StateSpace) model.shape(), List.of(THETA), 100, Supplier::get);

    assertTrue(counts.at(20) > 6 * counts.at(5), counts.toString());
    assertEquals(4000, IntStream.range(0, 40).map(counts::at).sum(), 100);
  }
}
