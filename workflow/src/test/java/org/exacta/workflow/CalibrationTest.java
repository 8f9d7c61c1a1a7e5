package org.exacta.workflow;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.exacta.diagnostics.Strictness;
import org.exacta.diagnostics.Verdict;
import org.exacta.error.InputException;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  private final Prior.Builder builder = Prior.builder();
  private final Parameter mu = builder.add("mu", normal(0, 1));
  private final Prior prior = builder.build();

  /** One observation, simulated with the sd 0.3 and fitted with another. */
  private CalibrationBuilder calibration(double fittedSd) {
    return Exacta.calibrate(
            prior,
            (truth, random) -> {
              double y = normal(truth.get(mu), 0.3).sample(random);
              return Model.estimated(
                  prior,
                  (theta, chance) ->
                      normal(theta.get(mu), fittedSd).logDensity(y)
                          + Math.log(0.5 + chance.nextDouble()));
            })
        .strictness(new Strictness(Tolerance.FALSE_ALARM_RATE, 0.2))
        .seed(1);
  }

  @Tag("long")
  @Test
  void aSoundModelPasses() {
    Calibration result = calibration(0.3).fits(500).run();
    assertEquals(Verdict.CONSISTENT, result.verdict(), result.toString());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.09, 1})
  void aPosteriorThatIsTooNarrowOrTooWideIsCaught(double fittedSd) {
    assertEquals(Verdict.VIOLATED, calibration(fittedSd).fits(100).run().verdict());
  }

  /** The ranks of the parameter itself are then uniform. */
  @Test
  void aSamplerThatIgnoresTheDataIsCaughtByTheLikelihood() {
    Model noData = Model.exact(prior, theta -> 0);
    Calibration result =
        calibration(0.3).eachFit(unused -> Exacta.fit(noData).draws(300)).fits(100).run();
    assertEquals(
        List.of(false, true),
        result.quantities().stream().map(each -> each.distance() > result.limit()).toList());
  }

  @Test
  void fewFitsAreInconclusiveAndAnotherPriorIsRefused() {
    assertEquals(Verdict.INCONCLUSIVE, calibration(0.3).fits(10).run().verdict());
    assertThrows(
        InputException.class,
        () -> Exacta.calibrate(prior, (theta, random) -> Models.counts()).run());
  }

  @Test
  void aModelThatIgnoresItsDataDoesNotPass() {
    Calibration result =
        Exacta.calibrate(prior, (truth, random) -> Model.exact(prior, theta -> 0))
            .strictness(new Strictness(Tolerance.FALSE_ALARM_RATE, 0.9))
            .fits(40)
            .seed(1)
            .run();
    assertEquals(Verdict.INCONCLUSIVE, result.verdict());
    assertEquals(40, result.flat());
  }
}
