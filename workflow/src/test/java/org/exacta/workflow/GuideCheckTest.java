package org.exacta.workflow;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.statespace.StateSpaceModel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long")
class GuideCheckTest {
  /** A walk whose guide goes half way to the observation. */
  private static List<String> warnings(double observationPower, double offset) {
    double[] y = {0.3, Double.NaN, -0.4, 1.1, 0.7};
    Prior.Builder prior = Prior.builder();
    Parameter drift = prior.add("drift", normal(0, 1));
    Model model =
        StateSpaceModel.perRow(y.length)
            .scalarState(theta -> normal(0, 1))
            .transition(
                (theta, step) -> (x, random) -> x + theta.get(drift) + random.nextGaussian())
            .observe(y, (theta, step) -> (value, x) -> normal(x, 1).logDensity(value))
            .guidedBy(
                (theta, step) -> (x, random) -> (x + y[step.row()]) / 2 + random.nextGaussian(),
                (theta, step) ->
                    (from, to) ->
                        normal(from + theta.get(drift), 1).logDensity(to)
                            + observationPower * normal(to, 1).logDensity(y[step.row()])
                            - normal((from + y[step.row()]) / 2, 1).logDensity(to)
                            + offset)
            .withPrior(prior.build());
    return Exacta.fit(model).seed(1).run().warnings();
  }

  @Test
  void aRightWeightPasses() {
    assertEquals(List.of(), warnings(1, 0));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 0.05"})
  void oneWithoutTheObservationOrSlightlyOffIsNamed(double observationPower, double offset) {
    List<String> warnings = warnings(observationPower, offset);
    assertTrue(
        warnings.stream().anyMatch(each -> each.contains("its weight is wrong")),
        warnings.toString());
  }
}
