package org.exacta.manual;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import org.exacta.diagnostics.ConvexOrder;
import org.exacta.diagnostics.Replicates;
import org.exacta.diagnostics.Verdict;
import org.exacta.model.Model;
import org.exacta.prior.Theta;
import org.exacta.testkit.EstimatorContract;
import org.exacta.testkit.KnownModel;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;

class OwnEstimatorTest implements EstimatorContract {
  private static final String SCRIPT = "../examples/scripts/OwnEstimator.java";
  private static final double[] Y = {0.7, -0.4};
  private static final Model MODEL =
      Problem.load(SCRIPT, Table.builder().add("y", Y).build(), Map.of(), Plugins.installed())
          .model();

  @Override
  public Arbitrary<KnownModel> models() {
    return Arbitraries.just(KnownModel.of("two rows", MODEL, OwnEstimatorTest::exact));
  }

  private static double exact(Theta theta) {
    return Arrays.stream(Y).map(normal(0, Math.sqrt(theta.get("theta") + 1))::logDensity).sum();
  }

  @Example
  void moreParticlesAreLowerInConvexOrder() {
    assertEquals(Verdict.CONSISTENT, ConvexOrder.test(estimates(32), estimates(4)).verdict());
    assertEquals(Verdict.VIOLATED, ConvexOrder.test(estimates(4), estimates(32)).verdict());
  }

  private static Replicates estimates(int particles) {
    return Replicates.of(
        Exacta.estimate(MODEL, Map.of("theta", 1.0))
            .particles(particles)
            .seed(particles)
            .run(40_000)
            .logEstimates());
  }
}
