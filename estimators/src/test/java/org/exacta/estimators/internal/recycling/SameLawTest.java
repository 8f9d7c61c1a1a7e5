package org.exacta.estimators.internal.recycling;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.exacta.estimators.internal.recycling.Finite.ROUNDING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.exacta.diagnostics.Outcome;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.IntegerLaw;
import org.exacta.distribution.ScalarLaw;
import org.exacta.estimators.internal.Fixture;
import org.exacta.family.Families;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.ConstantRowLikelihood;
import org.exacta.model.Groups;
import org.exacta.model.IndependentUnits;
import org.exacta.model.LatentModel;
import org.exacta.model.Observations;
import org.exacta.model.ScalarRowLikelihood;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.junit.jupiter.api.Test;

/** Every path must give each value of the estimate the same probability as the dense path does. */
class SameLawTest {
  private static final double[] LINE = {-1.5, -0.0, 0.5, 2, POSITIVE_INFINITY};

  /**
   * They lie on either side of zero, of a page's edge, and of the range that is counted in an
   * array.
   */
  private static final double[] INTEGERS = {-20_000, -1, 0, 31, 32, 200_000};

  @Property(seed = "1", tries = 60)
  void intervals(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int units, @ForAll boolean shuffled) {
    Randomness random = Randomness.seeded(seed);
    double[] ends = {NEGATIVE_INFINITY, -1.5, 0, 0.25, 0.5, 2, POSITIVE_INFINITY};
    double[] lower = new double[units];
    double[] upper = new double[units];
    for (int unit = 0; unit < units; unit++) {
      int first = random.nextInt(ends.length - 1);
      lower[unit] = ends[first];
      upper[unit] = ends[random.nextInt(first + 1, ends.length)];
    }
    ScalarLaw law = Replay.undeclared(among(LINE, random));
    LatentModel.ScalarLatent latent = LatentModel.perRow(units).latent(theta -> law);
    assertSameLaw(
        latent.observe(
            (theta, row, x) -> x > lower[row] && x <= upper[row] ? 0 : NEGATIVE_INFINITY),
        latent.observe(Families.between(lower, upper)),
        IntervalPool.class,
        shuffled,
        shuffled ? 3 : 4);
  }

  @Property(seed = "2", tries = 25)
  void intervalsThatMoveWithTheParametersAndShareAUnit(@ForAll long seed) {
    Randomness random = Randomness.seeded(seed);
    double[] y = random.doubles(4, -1.5, 2).toArray();
    ScalarLaw law = Replay.undeclared(among(Arrays.copyOf(LINE, 4), random));
    LatentModel.ScalarLatent latent =
        LatentModel.groupedBy(Groups.of(List.of("a", "b", "a", "c"))).latent(theta -> law);
    assertSameLaw(
        latent.observe(
            (theta, row, x) ->
                Math.abs(y[row] - shift(theta) - x) < 1 + shift(theta)
                    ? -Math.log(2 + 2 * shift(theta))
                    : NEGATIVE_INFINITY),
        latent.observe(
            Families.uniformNoise(y, (theta, row) -> shift(theta), theta -> 1 + shift(theta))),
        IntervalPool.class,
        false,
        4);
  }

  @Test
  void exactMatchesAndOpenTolerancesOnDuplicateRows() {
    double[] y = {0, 31, 0};
    IntegerLaw law = among(new double[] {-1, 0, 31, 32}, Randomness.seeded(1));
    LatentModel.Observed dense =
        LatentModel.perRow(3)
            .latent(theta -> Replay.undeclared(law))
            .observe((theta, row, x) -> x == y[row] ? 0 : NEGATIVE_INFINITY);
    for (Observations observations : List.of(Families.exactly(y), Families.within(y, 1))) {
      assertSameLaw(
          dense,
          LatentModel.perRow(3).latent(theta -> law).observe(observations),
          IntervalPool.class,
          false,
          5);
    }
  }

  /**
   * The spreads reach from ordinary potentials to ones that differ by more than a double can hold.
   */
  @Property(seed = "3", tries = 60)
  void wholeNumbers(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int units,
      @ForAll @IntRange(max = 3) int spread,
      @ForAll boolean shuffled) {
    Randomness random = Randomness.seeded(seed);
    double[] values =
        IntStream.range(0, 4).mapToDouble(i -> INTEGERS[random.nextInt(INTEGERS.length)]).toArray();
    IntegerLaw law = among(values, random);
    ConstantRowLikelihood potential =
        (row, x) -> {
          double u = StreamKey.of(seed).child(row).child((long) x).open().nextDouble();
          return u < 0.2 ? NEGATIVE_INFINITY : -u * new double[] {2, 40, 150, 3000}[spread];
        };
    LatentModel.ScalarLatent declared = LatentModel.perRow(units).integerLatent(theta -> law);
    LatentModel.ScalarLatent undeclared =
        LatentModel.perRow(units).latent(theta -> Replay.undeclared(law));
    int count = shuffled ? 3 : 4;
    assertSameLaw(
        undeclared.observeConstant(potential),
        declared.observeConstant(potential),
        PagedPool.class,
        shuffled,
        count);
    ScalarRowLikelihood moving =
        (theta, row, x) -> (1 + shift(theta)) * potential.logLikelihood(row, x);
    assertSameLaw(
        undeclared.observe(moving), declared.observe(moving), ValuePool.class, shuffled, count);
  }

  @Test
  void aPotentialNeedNotBeDefinedAtValuesThatAreNeverDrawn() {
    IntegerLaw law = Distributions.categorical(1, 2, 3);
    double[][] table = {{0.1, 0.5, 0}, {0.3, 0.2, 0.9}};
    ConstantRowLikelihood potential = (row, x) -> Math.log(table[row][(int) x]);
    assertSameLaw(
        LatentModel.perRow(2).latent(theta -> Replay.undeclared(law)).observeConstant(potential),
        LatentModel.perRow(2).latent(theta -> law).observeConstant(potential),
        PagedPool.class,
        false,
        3);
  }

  @Property(seed = "4", tries = 20)
  void objects(@ForAll long seed) {
    Finite finite = Finite.random(seed, 3, 3);
    assertSameLaw(
        finite.model(),
        LatentModel.perRow(3)
            .<String>latentOf(theta -> random -> "x".repeat(random.choose(finite.law(), 3)))
            .observe((theta, row, text) -> Math.log(finite.potentials()[row][text.length()])),
        DensePool.class,
        false,
        4);
  }

  @Test
  void theDataOrderIsKeptAndShufflingMixesAllOrders() {
    double[] law = {0.2, 0.3, 0.5};
    double[] broad = {1, 2, 3};
    double[] narrow = {0, 0, 1};
    Fixture forwards =
        Fixture.of(
            new RecycledProvider(), 3, new Finite(law, new double[][] {broad, narrow}).model());
    Fixture backwards =
        Fixture.of(
            new RecycledProvider(), 3, new Finite(law, new double[][] {narrow, broad}).model());
    Fixture shuffled =
        Fixture.of(
            new ShuffledProvider(), 3, new Finite(law, new double[][] {broad, narrow}).model());
    assertTrue(
        distance(forwards::logEstimate, backwards::logEstimate) > 0.05,
        "The twin, in the other order, must differ.");
    assertEquals(
        0,
        distance(
            shuffled::logEstimate,
            random -> (random.nextInt(2) == 0 ? forwards : backwards).logEstimate(random)),
        ROUNDING);
    // The narrow unit is left with nothing if it had no particle, or if the broad one took its only
    // one.
    double takesIt = 0.16 * 3 / 5 + 2 * 0.24 * 3 / 6 + 0.36 * 3 / 7;
    assertEquals(
        0.125 + 0.375 * takesIt,
        Outcome.expectation(random -> forwards.estimate(random) == 0 ? 1 : 0),
        ROUNDING);
  }

  /** One estimator visits two parameter values in turn, so a stale cache would show. */
  private static void assertSameLaw(
      LatentModel.Observed dense,
      LatentModel.Observed fast,
      Class<?> path,
      boolean shuffled,
      int count) {
    EstimatorProvider provider = shuffled ? new ShuffledProvider() : new RecycledProvider();
    LikelihoodEstimator expected = Fixture.of(provider, count, dense).estimator();
    LikelihoodEstimator actual = Fixture.of(provider, count, fast).estimator();
    for (double value : new double[] {0, 0.75}) {
      Theta theta = Fixture.model(dense).prior().constrain(new double[] {value});
      assertInstanceOf(DensePool.class, pool(dense, theta));
      assertInstanceOf(path, pool(fast, theta));
      assertEquals(
          0,
          distance(
              random -> expected.logEstimate(theta, random),
              random -> actual.logEstimate(theta, random)),
          ROUNDING);
    }
  }

  private static Pool pool(LatentModel.Observed model, Theta theta) {
    return PoolSource.of((IndependentUnits) Fixture.model(model).shape())
        .fill(theta, 4, Randomness.seeded(1));
  }

  /**
   * Returns the largest gap between two distribution functions, where values within rounding count
   * as one.
   */
  private static double distance(
      Function<Randomness, Double> first, Function<Randomness, Double> second) {
    TreeMap<Double, Double> masses = new TreeMap<>();
    Outcome.enumerate(first)
        .forEach(outcome -> masses.merge(outcome.value(), outcome.probability(), Double::sum));
    Outcome.enumerate(second)
        .forEach(outcome -> masses.merge(outcome.value(), -outcome.probability(), Double::sum));
    double gap = 0;
    double largest = 0;
    double last = NEGATIVE_INFINITY;
    for (Map.Entry<Double, Double> entry : masses.entrySet()) {
      if (entry.getKey() > last + 1e-9) {
        largest = Math.max(largest, Math.abs(gap));
      }
      gap += entry.getValue();
      last = entry.getKey();
    }
    return largest;
  }

  private static IntegerLaw among(double[] values, Randomness random) {
    double[] law = Finite.simplex(random, values.length);
    return chance -> values[chance.choose(law, law.length)];
  }

  private static double shift(Theta theta) {
    return theta.toArray()[0];
  }
}
