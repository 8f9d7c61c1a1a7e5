package org.exacta.workflow;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.error.ModelException;
import org.exacta.integration.Integral;
import org.exacta.integration.Signed;
import org.exacta.integration.SumOfProducts;
import org.exacta.model.Model;
import org.exacta.prior.Prior;
import org.exacta.sampling.ProposalKind;
import org.exacta.sampling.WeightedDraws;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedFitTest {
  @TempDir Path folder;

  /** The twin takes the weights as independent, though those of a repeat share their particles. */
  @Test
  @Tag("long")
  void errorsOfSharedParticlesCover() {
    int runs = 400;
    Toy.Answer exact = Toy.SCALE.answer();
    double[] covered = new double[3];
    for (int seed = 1; seed <= runs; seed++) {
      Fit fit =
          Exacta.fit(Toy.SCALE.model())
              .sampler("is")
              .proposal(ProposalKind.PRIOR)
              .particles(30)
              .init(Map.of("mu", 2.5))
              .chains(1)
              .threads(1)
              .draws(3000)
              .seed(seed)
              .run();
      WeightSummary weights = fit.weightSummary().orElseThrow();
      WeightedDraws draws = fit.weightedDraws().orElseThrow();
      WeightSummary twin =
          WeightSummary.of(
              new WeightedDraws(draws.names(), i -> draws.values("mu"), draws.logWeights(), 1));
      VariableSummary mu = fit.summary().get("mu");
      double miss = Math.abs(weights.logEvidence() - exact.logEvidence());
      covered[0] += Math.abs(mu.mean() - exact.mean()) < 1.96 * mu.mcseMean() ? 1 : 0;
      covered[1] += miss < 1.96 * weights.logEvidenceError() ? 1 : 0;
      covered[2] += miss < 1.96 * twin.logEvidenceError() ? 1 : 0;
    }
    double tolerance = Tolerance.standardErrors(2) * Math.sqrt(0.95 * 0.05 / runs);
    assertEquals(0.95, covered[0] / runs, tolerance);
    assertEquals(0.95, covered[1] / runs, tolerance);
    assertNotEquals(0.95, covered[2] / runs, tolerance);
  }

  @Test
  void theTargetIsTheWeightEssAndTheFolderKeepsEveryWeight() {
    Fit fit =
        Exacta.fit(Models.gammaRate(1.5, 0))
            .sampler("is2")
            .targetEss(3000)
            .seed(1)
            .out(folder)
            .run();
    assertTrue(fit.converged() && fit.weightSummary().orElseThrow().ess() >= 3000);
    WeightedDraws stored = Exacta.read(List.of(folder)).weightedDraws().orElseThrow();
    assertArrayEquals(fit.weightedDraws().orElseThrow().logWeights(), stored.logWeights());
    assertEquals(fit.summary().variables(), Summary.of(stored).variables());
    // The chain files are a resample, so they follow the posterior Gamma(5, 5) with no weights.
    double[] resample =
        Stream.of(
                Exacta.read(
                        IntStream.rangeClosed(1, 4)
                            .mapToObj(id -> folder.resolve("chain-" + id + ".csv"))
                            .toList())
                    .draws()
                    .chains("rate"))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    // Resampling at most doubles the variance of a sample of this size.
    assertTrue(Tolerance.miss(resample, 1) < Math.sqrt(2) * Tolerance.standardErrors(1));
    assertTrue(Tolerance.miss(resample, 1.1) > Math.sqrt(2) * Tolerance.standardErrors(1));
  }

  @Test
  void aPriorFarFromThePosteriorDoesNotConverge() {
    Fit fit =
        Exacta.fit(Models.exact(normal(0, 1), x -> 8 * x))
            .sampler("is2")
            .proposal(ProposalKind.PRIOR)
            .draws(2000)
            .seed(1)
            .run();
    assertFalse(fit.converged());
    assertTrue(fit.warnings().get(0).contains("Pareto k"), fit.warnings().toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"pseudo-marginal", "gibbs", "is2"})
  void noSamplerTakesATruncatedSeries(String sampler) {
    Prior.Builder prior = Prior.builder();
    prior.add("x", normal(0, 1));
    Model model =
        Model.estimated(
            prior.build(),
            Integral.asLikelihood(
                (theta, random) ->
                    SumOfProducts.truncated(3, term -> Signed.ONE).integrate(random)));
    assertTrue(
        assertThrows(ModelException.class, () -> Exacta.fit(model).sampler(sampler).seed(1).run())
            .getMessage()
            .contains("truncated integral is biased"));
  }
}
