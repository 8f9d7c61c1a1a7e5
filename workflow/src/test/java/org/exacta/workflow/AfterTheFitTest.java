package org.exacta.workflow;

import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.poisson;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.distribution.Normal;
import org.exacta.error.InputException;
import org.exacta.family.Families;
import org.exacta.family.Measurement;
import org.exacta.formula.Formula;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.sampling.internal.RunMonitor;
import org.exacta.statespace.StateSpaceModel;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Predictions and scores against closed forms, for mu ~ N(0, 2²), a group's x ~ N(mu, 1), and two
 * rows y ~ N(x, 1) in each group. An error is bounded by so many standard errors of an average over
 * half the fit's ESS that all the checks raise a false alarm once in a million.
 */
class AfterTheFitTest {
  private static final double[] Y = {2.1, 3.0, -0.4, 0.2, 1.0, 0.7, 1.9, 0.3, -1.2, 0.1};
  private static final int GROUPS = 5;
  private static final int ESS = 8000;
  private static final double ERRORS = Tolerance.standardErrors(12) / Math.sqrt(ESS / 4.0);
  private static final Table TABLE =
      Table.builder()
          .add("g", IntStream.range(0, Y.length).mapToObj(row -> "g" + row / 2).toList())
          .add("y", Y)
          .build();
  private static Fit grouped;

  @BeforeAll
  static void fitTheGroups() {
    grouped = Exacta.fit(Problem.of(AfterTheFitTest::groups, TABLE)).targetEss(ESS).seed(1).run();
  }

  private static Model groups(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 2));
    return LatentModel.groupedBy(data.groups("g"))
        .latent(theta -> normal(theta.get(mu), 1))
        .observe(data.numbers("y"), (theta, row, x) -> normal(x, 1))
        .withPrior(prior.build());
  }

  private static double mean(int group) {
    return (Y[2 * group] + Y[2 * group + 1]) / 2;
  }

  /**
   * Returns the posterior of mu without one group, or with all if it is -1. A group's mean has
   * variance 1.5 around mu.
   */
  private static Normal mu(int without) {
    double[] means =
        IntStream.range(0, GROUPS)
            .filter(group -> group != without)
            .mapToDouble(AfterTheFitTest::mean)
            .toArray();
    double precision = 0.25 + means.length / 1.5;
    return new Normal(Arrays.stream(means).sum() / 1.5 / precision, 1 / Math.sqrt(precision));
  }

  private static Table rows(String... groups) {
    return Table.builder().add("g", List.of(groups)).build();
  }

  private static void assertLaw(double mean, double variance, Predictions.Row row) {
    assertEquals(mean, row.mean(), ERRORS * Math.sqrt(variance));
    assertEquals(Math.sqrt(variance), row.sd(), ERRORS * Math.sqrt(variance));
  }

  @Test
  void aKnownGroupHasItsOwnLatentAndANewOneAFreshLatent() {
    Predictions next = Exacta.predict(grouped).data(rows("new", "g0")).seed(1).run();
    double variance = Math.pow(mu(-1).standardDeviation(), 2);
    double known = (mu(-1).mean() + 2 * mean(0)) / 3;
    assertLaw(mu(-1).mean(), variance + 2, next.rows().get(0));
    assertLaw(known, variance / 9 + 1.0 / 3 + 1, next.rows().get(1));
    assertNotEquals(known, next.rows().get(0).mean(), ERRORS * Math.sqrt(variance + 2));
    assertTrue(next.notes().get(0).contains("'new'"), next.notes().toString());
    assertLaw(
        known,
        variance / 9 + 1.0 / 3,
        Exacta.predict(grouped).expected(true).seed(1).run().rows().get(1));
  }

  @Test
  void aSeedGivesOnePredictionOnAnyThreads() {
    Predictions one = Exacta.predict(grouped).draws(50).seed(3).threads(1).run();
    Predictions two = Exacta.predict(grouped).draws(50).seed(3).threads(2).run();
    Predictions.Row row = one.rows().get(4);
    assertArrayEquals(one.draws(row), two.draws(row));
    assertEquals(row.mean(), Arrays.stream(one.draws(row)).average().orElseThrow(), 1e-12);
  }

  @Test
  void aSlowPredictionSaysHowFarItHasCome() {
    CompletableFuture<String> line = new CompletableFuture<>();
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 2));
    Model waits =
        Model.exact(
            prior.build(),
            Y,
            (theta, row) -> {
              if (EstimateWatch.monitor()
                  .flatMap(RunMonitor::task)
                  .orElse("")
                  .startsWith("predicting")) {
                line.orTimeout(1, TimeUnit.MINUTES).join();
              }
              return normal(theta.get(mu), 1);
            });
    Progress listener =
        new Progress() {
          @Override
          public Duration statusInterval() {
            return Duration.ZERO;
          }

          @Override
          public void status(Status status) {
            if (status.stage().startsWith("predicting")) {
              line.complete(status.stage());
            }
          }
        };
    Exacta.predict(Exacta.fit(waits).seed(1).run()).draws(50).progress(listener).run();
    assertEquals("predicting, at draw 1 of 50", line.getNow("no status"));
  }

  private static double exactScore(int group, Normal mu) {
    return normal(mu.mean(), Math.sqrt(Math.pow(mu.standardDeviation(), 2) + 1.5))
            .logDensity(mean(group))
        + normal(0, Math.sqrt(2)).logDensity(Y[2 * group] - Y[2 * group + 1]);
  }

  /** The units' log weights have sds that add up to under 2 here. The twin leaves no group out. */
  @Test
  void theScoreLeavesAGroupOutWithItsLatent() {
    double elpd = Exacta.compare().add("groups", grouped).run().rows().get(0).elpd();
    assertEquals(
        IntStream.range(0, GROUPS).mapToDouble(group -> exactScore(group, mu(group))).sum(),
        elpd,
        2 * ERRORS);
    assertNotEquals(
        IntStream.range(0, GROUPS).mapToDouble(group -> exactScore(group, mu(-1))).sum(),
        elpd,
        2 * ERRORS);
  }

  private static Fit pooled(String response, Table table, double sd) {
    ModelScript script =
        data -> {
          Prior.Builder prior = Prior.builder();
          Parameter mu = prior.add("mu", normal(0, 2));
          return Model.exact(
              prior.build(), data.numbers(response), (theta, row) -> normal(theta.get(mu), sd));
        };
    return Exacta.fit(Problem.of(script, table)).targetEss(ESS).seed(1).run();
  }

  @Test
  void otherUnitsAndOtherResponsesAreRefused() {
    Fit pooled = pooled("y", TABLE, 1);
    assertTrue(
        assertThrows(InputException.class, Exacta.compare().add("a", grouped).add("b", pooled)::run)
            .getMessage()
            .contains("by()"));
    ModelComparison both =
        Exacta.compare().add("pooled", pooled).add("groups", grouped).by("g").run();
    assertEquals(
        List.of(GROUPS, GROUPS), both.rows().stream().map(ModelComparison.Row::units).toList());
    assertEquals(
        both.rows().get(1).elpd() - both.rows().get(0).elpd(), both.rows().get(1).elpdDiff());
    assertTrue(both.rows().get(1).elpdDiff() < 0);
    Fit other =
        pooled(
            "z", Table.builder().add("z", Arrays.stream(Y).map(y -> 2 * y).toArray()).build(), 1);
    assertTrue(
        assertThrows(InputException.class, Exacta.compare().add("a", pooled).add("b", other)::run)
            .getMessage()
            .contains("same response"));
  }

  /**
   * Without the outlier mu is known to within 0.07, and its likelihood there has a log sd near 3,
   * so the refit is only rough too.
   */
  @Test
  void anOutlierIsNamedAndARefitLowersItsScore() {
    double[] y = {0, 0.1, -0.1, 0.05, 2};
    Fit fit = pooled("y", Table.builder().add("y", y).build(), 0.3);
    ModelComparison.Row plain = Exacta.compare().add("fit", fit).run().rows().get(0);
    assertTrue(plain.highK().contains("row 5"), plain.toString());
    ModelComparison refitted = Exacta.compare().add("fit", fit).refit(true).run();
    assertEquals(List.of(), refitted.rows().get(0).highK());
    assertNotEquals(plain.elpd(), refitted.rows().get(0).elpd());
  }

  @Test
  void termsThatCanBeZeroAreRefusedAndTheEvidenceIsGivenInstead() {
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 2));
    Model model =
        LatentModel.perRow(Y.length)
            .latent(theta -> normal(theta.get(mu), 1))
            .observe(Families.within(Y, 0.5))
            .withPrior(prior.build());
    Fit fit = Exacta.fit(model).sampler("is2").seed(1).run();
    ModelComparison result = Exacta.compare().add("abc", fit).run();
    assertTrue(result.notes().get(0).contains("can be zero"), result.notes().toString());
    assertTrue(Double.isNaN(result.rows().get(0).elpd()));
    assertEquals(
        fit.weightSummary().orElseThrow().logEvidence(), result.rows().get(0).logEvidence());
  }

  private static Model centred(Inputs data, boolean shared) {
    Function<Inputs, List<String>> mean =
        all -> List.of(Double.toString(Arrays.stream(all.numbers("x")).average().orElseThrow()));
    double centre =
        Double.parseDouble((shared ? data.shared("centre", mean) : mean.apply(data)).get(0));
    double[] x = data.numbers("x");
    Prior.Builder prior = Prior.builder();
    Parameter slope = prior.add("slope", normal(0, 1));
    return Model.exact(
        prior.build(),
        data.numbers("y"),
        (theta, row) -> poisson(Math.exp(theta.get(slope) * (x[row] - centre))));
  }

  @Test
  void newRowsKeepTheFitsCentringOrAreRefused() {
    Table table =
        Table.builder().add("x", new int[] {1, 2, 3}).add("y", new int[] {0, 1, 4}).build();
    Table atTheCentre = Table.builder().add("x", new int[] {2, 30}).build();
    Fit careful = Exacta.fit(Problem.of(data -> centred(data, true), table)).seed(1).run();
    assertEquals(
        1,
        Exacta.predict(careful)
            .data(atTheCentre)
            .expected(true)
            .draws(20)
            .run()
            .rows()
            .get(0)
            .mean(),
        1e-12);
    Fit careless = Exacta.fit(Problem.of(data -> centred(data, false), table)).seed(1).run();
    assertTrue(
        assertThrows(InputException.class, Exacta.predict(careless).data(atTheCentre)::run)
            .getMessage()
            .contains("data.shared"));
    assertTrue(
        assertThrows(InputException.class, Exacta.predict(careful).data(rows("g0"))::run)
            .getMessage()
            .contains("column 'x'"));
  }

  @Test
  void onlyTheResponseAndItsCensoringMayBeLeftOutOfNewRows() {
    Table table =
        Table.builder()
            .add("time", new double[] {1, 4, 2, 9})
            .add("lost", new int[] {0, 1, 0, 0})
            .add("scale", new int[] {2, 2, 2, 2})
            .add("x", new int[] {0, 1, 1, 0})
            .build();
    Fit fit =
        Exacta.fit(Problem.of(Formula.of("sqrt(time) | cens(lost) ~ x + offset(scale)"), table))
            .draws(50)
            .seed(1)
            .run();
    Table complete = Table.builder().add("x", new int[] {1}).add("scale", new int[] {3}).build();
    assertEquals(1, Exacta.predict(fit).data(complete).draws(10).run().rows().size());
    // The column is constant in the fit, so no change of it within its range would show that it
    // matters.
    Table lacking = Table.builder().add("x", new int[] {1}).build();
    assertTrue(
        assertThrows(InputException.class, Exacta.predict(fit).data(lacking)::run)
            .getMessage()
            .contains("column 'scale'"));
  }

  /**
   * Nothing is unknown but a parameter that nothing reads, so the forecast is the Kalman filter's.
   */
  @Test
  void aPanelsForecastMovesOnFromEachSeriesLastState() {
    ModelScript walks =
        data -> {
          Prior.Builder prior = Prior.builder();
          prior.add("idle", normal(0, 1));
          return StateSpaceModel.panel(data.groups("g"), data.times("t"))
              .scalarState(theta -> normal(0, 1))
              .transition(
                  (theta, step) ->
                      (x, random) -> x + Math.sqrt(step.elapsed()) * random.nextGaussian())
              .observe(data.numbersWithGaps("y"), (theta, step) -> Measurement.normal(x -> x[0], 1))
              .withPrior(prior.build());
        };
    Table seen =
        Table.builder()
            .add("g", List.of("a", "b"))
            .add("t", new int[] {5, 5})
            .add("y", new int[] {3, -2})
            .build();
    Fit fit = Exacta.fit(Problem.of(walks, seen)).targetEss(ESS).seed(1).run();
    Table later =
        Table.builder().add("g", List.of("b", "c", "a")).add("t", new int[] {7, 1, 6}).build();
    List<Predictions.Row> rows = Exacta.predict(fit).data(later).seed(1).run().rows();
    assertLaw(-1, 0.5 + 2 + 1, rows.get(0));
    assertLaw(0, 2, rows.get(1));
    assertLaw(1.5, 0.5 + 1 + 1, rows.get(2));
    Table earlier = Table.builder().add("g", List.of("a")).add("t", new int[] {2}).build();
    assertTrue(
        assertThrows(InputException.class, Exacta.predict(fit).data(earlier)::run)
            .getMessage()
            .contains("follow the data"));
  }

  @Test
  void derivedQuantitiesReadTheParametersAndTheLatentsAndLeaveTheVerdictAlone() {
    ModelScript script =
        data ->
            groups(data)
                .withDerived("total", (theta, latents) -> Arrays.stream(latents.values()).sum())
                .withDerived("nothing", theta -> Double.NaN);
    Fit fit =
        Exacta.fit(Problem.of(script, TABLE))
            .derive("twice = 2 * mu")
            .derive("zero = twice - mu - mu + 0 * total")
            .targetEss(ESS)
            .seed(1)
            .run();
    assertTrue(fit.converged(), fit.verdict());
    assertArrayEquals(grouped.draws().pooled("mu"), fit.draws().pooled("mu"));
    assertEquals(2 * fit.summary().get("mu").mean(), fit.summary().get("twice").mean(), 1e-9);
    assertEquals(0, fit.summary().get("zero").sd());
    VariableSummary total = fit.summary().get("total");
    assertEquals(
        (GROUPS * mu(-1).mean() + Arrays.stream(Y).sum()) / 3, total.mean(), ERRORS * total.sd());
  }

  private static Fit underPrior(double y, double sd) {
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 1));
    return Exacta.fit(
            Model.exact(prior.build(), new double[] {y}, (theta, row) -> normal(theta.get(mu), sd)))
        .targetEss(ESS)
        .seed(1)
        .run();
  }

  /** With a posterior mean m and sd s under N(0, 1), the shift is -m s. */
  @Test
  void onlyAPriorThatOverrulesTheDataGetsANote() {
    Fit conflict = underPrior(6, 1);
    assertEquals(-3 * Math.sqrt(0.5), conflict.priorSensitivity().get("mu"), 5 * ERRORS);
    assertTrue(conflict.notes().toString().contains("prior of mu overrules"));
    assertTrue(underPrior(60, 12).notes().toString().contains("prior of mu overrules"));
    assertEquals(List.of(), underPrior(1, 1).notes());
    assertEquals(List.of(), underPrior(4, 3).notes());
    assertEquals(List.of(), underPrior(6, 0.05).notes());
  }
}
