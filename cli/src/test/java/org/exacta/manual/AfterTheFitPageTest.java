package org.exacta.manual;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.sampling.Draws;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Fit;
import org.junit.jupiter.api.Test;

/** The code of docs/after-the-fit.md. */
class AfterTheFitPageTest {
  @Test
  void aQuantityIsDerivedFromTheLatents() {
    Prior.Builder prior = Prior.builder();
    Parameter mean = prior.add("mean", normal(0, 1));
    Model model =
        LatentModel.perRow(2)
            .latent(theta -> normal(theta.get(mean), 1))
            .observe(new double[] {1, 2}, (theta, row, x) -> normal(x, 1))
            .withPrior(prior.build());
    Model withTotal =
        model.withDerived("total", (theta, latents) -> Arrays.stream(latents.values()).sum());
    Fit fit = Exacta.fit(withTotal).draws(100).seed(1).run();
    Draws latents = fit.latents().orElseThrow().draws();
    assertArrayEquals(
        MathArrays.ebeAdd(latents.pooled("1"), latents.pooled("2")),
        fit.draws().pooled("total"),
        1e-12);
  }
}
