package org.exacta.manual;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exacta.diagnostics.Diagnosis;
import org.exacta.diagnostics.MultivariateEss;
import org.exacta.diagnostics.QuantileSummary;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.model.Block;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.random.Randomness;
import org.exacta.sampling.Draws;
import org.exacta.workflow.Batch;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Fit;
import org.exacta.workflow.GroupResult;
import org.exacta.workflow.Latents;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The code of the pages on samplers, resuming, batches and diagnostics. */
class SamplerPagesTest {
  private final double[] y = {1, 2};
  private final Normals normals = new Normals(y);
  private final Model model = normals.model;

  @TempDir Path folder;

  private Model withConditionals(Parameter mu) {
    return model.withBlocks(
        Block.exactLatents(
            (theta, x, i, random) ->
                normal((theta.get(mu) + y[i]) / 2, Math.sqrt(0.5)).sample(random)),
        Block.exact(
            mu,
            (theta, x, random) -> {
              double sum = IntStream.range(0, x.size()).mapToDouble(x::get).sum();
              return normal(sum / (x.size() + 1), 1 / Math.sqrt(x.size() + 1)).sample(random);
            }));
  }

  @Test
  void conditionals() {
    VariableSummary mu =
        Exacta.fit(withConditionals(normals.mu)).sampler("gibbs").seed(1).run().summary().get("mu");
    Normals.assertNear(0.75, 1, mu.mean(), mu.mcseMean());
  }

  @Test
  void aBayesFactor() {
    Model rival = new Normals(0, 0).model;

    WeightSummary first =
        Exacta.fit(model).sampler("is2").seed(1).run().weightSummary().orElseThrow();
    WeightSummary second =
        Exacta.fit(rival).sampler("is2").seed(2).run().weightSummary().orElseThrow();
    double logBayesFactor = first.logEvidence() - second.logEvidence();
    double error = Math.hypot(first.logEvidenceError(), second.logEvidenceError());

    // The data are normal, with a covariance of 3 on the diagonal and 1 off it.
    Normals.assertNear(-11.0 / 16, 0, logBayesFactor, error);
  }

  @Test
  void latents() {
    Latents latents = Exacta.fit(model).seed(1).latents(true).run().latents().orElseThrow();
    double mean = latents.get("2").mean(); // The group labelled 2.
    double[][] chains = latents.draws().chains("2");

    Normals.assertNear(1.375, 0.875, mean, VariableSummary.of("2", chains).mcseMean());
  }

  @Test
  void resumingAScript() {
    Table table = Table.builder().add("y", y).build();
    Fit first =
        Exacta.fit(
                Problem.load(
                    "hierarchical-normal", table, Map.of("response", "y"), Plugins.installed()))
            .seed(1)
            .draws(100)
            .out(folder)
            .run();

    Fit fit = Exacta.resume(folder).run();

    assertEquals(first.summary(), fit.summary());
  }

  @Test
  void resumingAModelOfTheProgram() {
    Fit first = Exacta.fit(model).seed(1).draws(100).out(folder).run();

    Fit own = Exacta.resume(folder).model(model).run();

    assertEquals(first.summary(), own.summary());
  }

  @Test
  void aBatch() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("genes.csv"), "gene,count\na,3\na,0\na,7\nb,1\nb,2\nb,0\n");
    Map<String, String> settings = Map.of("response", "count", "noise", "0");
    Path out = folder.resolve("out");

    Batch batch =
        Exacta.batch("poisson-beta", Table.read(file), "gene", settings).seed(1).out(out).run();

    assertEquals(2, batch.groups().size());
    assertEquals(0, batch.count(GroupResult.Status.FAILED));
  }

  @Test
  void diagnosingArrays() {
    Randomness random = Randomness.seeded(1);
    double[][] mu = new double[4][];
    double[][] tau = new double[4][];
    Arrays.setAll(mu, chain -> DoubleStream.generate(random::nextGaussian).limit(4000).toArray());
    Arrays.setAll(tau, chain -> DoubleStream.generate(random::nextDouble).limit(4000).toArray());

    double ess = VariableSummary.of("mu", mu).essBulk();
    double error = QuantileSummary.of(mu, 0.975).mcse();
    Draws draws = Draws.of(List.of("mu", "tau"), i -> i == 0 ? mu : tau);
    Diagnosis.of(draws).warnings().forEach(System.err::println);
    boolean enough = MultivariateEss.of(draws).ess() >= MultivariateEss.minimum(2, 0.95, 0.05);

    assertEquals(Summary.of(draws).get("mu").essBulk(), ess);
    assertTrue(enough && error > 0);
  }
}
