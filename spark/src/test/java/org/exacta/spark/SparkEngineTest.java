package org.exacta.spark;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.exacta.diagnostics.Effort;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.sampling.Correlation;
import org.exacta.workflow.Batch;
import org.exacta.workflow.BatchBuilder;
import org.exacta.workflow.Calibration;
import org.exacta.workflow.CalibrationBuilder;
import org.exacta.workflow.Engine;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Fit;
import org.exacta.workflow.FitBuilder;
import org.exacta.workflow.GroupResult;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark's local mode, in which tasks and results are still sent as bytes. */
class SparkEngineTest {
  private static JavaSparkContext context;
  private static Engine engine;
  @TempDir Path folder;

  @BeforeAll
  static void start() {
    System.setProperty("log4j2.configurationFile", "classpath:org/exacta/spark/log4j2.properties");
    context =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.maxResultSize", "1m")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.driver.host", "127.0.0.1"));
    engine = SparkEngine.on(context);
  }

  @AfterAll
  static void stop() {
    engine.close();
    assertFalse(context.sc().isStopped(), "The context is the user's.");
    context.stop();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"hierarchical-normal", "../examples/scripts/OwnEstimator.java", "y ~ arm"})
  void aBatchGivesTheEmbeddedEnginesBytes(String model) throws IOException {
    Table table =
        Table.read(
            Files.writeString(
                folder.resolve("data.csv"),
                "g,y,arm\na,1.5,p\nb,-2,q\na,0.3,q\nc,oops,p\nb,3,r\nd,0.1,p\n"));
    BatchBuilder batch =
        Exacta.batch(
                model,
                table,
                "g",
                model.equals("hierarchical-normal") ? Map.of("response", "y") : Map.of())
            .seed(1)
            .eachFit(fit -> fit.draws(300));
    assertEquals(1, batch.out(folder.resolve("here")).run().count(GroupResult.Status.FAILED));
    batch.engine(engine).out(folder.resolve("there")).run();
    for (String name : List.of("summary.csv", "status.csv")) {
      assertEquals(
          Files.readString(folder.resolve("here/" + name)),
          Files.readString(folder.resolve("there/" + name)));
    }
  }

  @ParameterizedTest
  @CsvSource({"pseudo-marginal, 0.9", "gibbs, 0"})
  void spreadChainsDrawWhatLocalOnesDo(String sampler, double correlation) {
    Problem nile =
        Problem.load(
            "local-level",
            Table.read(Path.of("../examples/data/nile.csv")),
            Map.of("response", "flow"),
            Plugins.installed());
    FitBuilder fit =
        Exacta.fit(nile)
            .seed(1)
            .sampler(sampler)
            .correlation(Correlation.of(correlation))
            .particles(30)
            .warmup(200)
            .chains(3)
            .thin(2)
            .draws(100);
    Fit here = fit.run();
    Fit there = fit.engine(engine).out(folder).run();
    assertArrayEquals(here.draws().chains("sigma_obs"), there.draws().chains("sigma_obs"));
    assertArrayEquals(
        here.draws().chains("sigma_obs"), Exacta.read(List.of(folder)).draws().chains("sigma_obs"));
    assertEquals(here.acceptance(), there.acceptance());
    assertEquals(
        here.effort().map(Effort::rejectionRuns), there.effort().map(Effort::rejectionRuns));
  }

  @Test
  void spreadChainsCarryTheirSampledEffects() {
    Table table = Table.read(Path.of("../examples/data/penicillin.csv"));
    FitBuilder fit =
        Exacta.fit(
                Problem.load(
                    "diameter ~ 1 + (1 | plate) + (1 | sample)",
                    table,
                    Map.of(),
                    Plugins.installed()))
            .seed(1)
            .draws(100);
    assertArrayEquals(
        fit.run().draws().chains("sigma"), fit.engine(engine).run().draws().chains("sigma"));
  }

  private static Model mean(double y) {
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 1));
    return Model.exact(prior.build(), theta -> normal(theta.get(mu), 1).logDensity(y));
  }

  @Test
  void aModelOfTheProgramNeedsARecipe() {
    assertEquals(
        Exacta.fit(mean(1)).seed(1).run().summary(),
        Exacta.fit(Problem.of(() -> mean(1))).seed(1).engine(engine).run().summary());
    assertThrows(InputException.class, Exacta.fit(mean(1)).engine(engine)::run);
    Model captured = mean(1);
    assertTrue(
        assertThrows(
                InputException.class, Exacta.fit(Problem.of(() -> captured)).engine(engine)::run)
            .getMessage()
            .contains("capture only data"));
  }

  private static CalibrationBuilder calibration(double noise) {
    Prior.Builder builder = Prior.builder();
    Parameter mu = builder.add("mu", normal(0, 1));
    Prior prior = builder.build();
    return Exacta.calibrate(
            prior,
            (truth, random) -> {
              double y = truth.get(mu) + random.nextGaussian();
              return Model.exact(prior, theta -> normal(theta.get(mu), noise).logDensity(y));
            })
        .fits(6)
        .seed(1);
  }

  @Test
  void aCalibrationGivesTheSameRanksAndItsFaults() {
    assertEquals(calibration(1).run(), Exacta.calibrate(() -> calibration(1), engine));
    assertThrows(ModelException.class, () -> Exacta.calibrate(() -> calibration(-1), engine));
  }

  @Test
  void theManualsBlockRuns() {
    String model = "hierarchical-normal";
    Table table =
        Table.builder().add("gene", List.of("a", "b")).add("y", new double[] {1, 2}).build();
    Map<String, String> settings = Map.of("response", "y");
    Problem problem = Problem.of(() -> mean(1));

    Engine spark = SparkEngine.on(context);
    Batch batch = Exacta.batch(model, table, "gene", settings).seed(1).engine(spark).run();
    Fit fit = Exacta.fit(problem).seed(1).chains(8).engine(spark).run();
    Calibration ranks = Exacta.calibrate(() -> calibration(1), spark);

    assertEquals(2, batch.groups().size());
    assertEquals(8, fit.chainCount());
    assertEquals(calibration(1).run(), ranks);
  }

  /**
   * The first results are small, so that a job is sized too large and must be run again in parts.
   */
  @Test
  void resultsMayAddUpToAnyMultipleOfSparksLimit() {
    List<Integer> sizes = IntStream.range(0, 70).mapToObj(i -> i < 30 ? i : 400_000 + i).toList();
    Map<Integer, Integer> received = new TreeMap<>();
    engine.<Integer, byte[]>run(
        size -> new byte[size],
        sizes,
        (index, bytes) -> assertNull(received.put(index, bytes.length)));
    assertEquals(sizes, List.copyOf(received.values()));
    String message =
        assertThrows(
                UncheckedIOException.class,
                () ->
                    engine.<Integer, byte[]>run(
                        size -> new byte[size], List.of(2_000_000), (index, bytes) -> {}))
            .getMessage();
    assertTrue(message.contains("one group's result"), message);
  }
}
