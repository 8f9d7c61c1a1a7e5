package org.exacta.diagnostics.internal;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.distribution.DiscreteDistribution;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.ScalarLaw;
import org.exacta.distribution.Support;
import org.exacta.distribution.VectorDistribution;
import org.exacta.distribution.internal.DetailedBalance;
import org.exacta.distribution.internal.Rounding;
import org.exacta.internal.text.Message;
import org.exacta.random.Randomness;

/**
 * Tests one law's draws against its density: the shape by detailed balance, and for a number also
 * the constant, by integrating the density over the draws. Cost: 40,000 draws at most.
 */
public final class DensityCheck {
  private static final int DRAWS = 20_000;
  private static final int SUPPORT_DRAWS = 200;

  /**
   * Past this, a share of the draws is more than six standard errors off, with room for the
   * quadrature's error.
   */
  private static final double MASS_TOLERANCE = 0.02;

  private static final String SHAPE =
      "makes draws that do not follow its density. Look for a variance given as a standard deviation, or a rate as a scale.";

  private DensityCheck() {}

  /** Returns the end of a sentence about the law, if it is wrong. One with no density cannot be. */
  public static Optional<String> fault(Object law, Randomness random) {
    if (law instanceof VectorDistribution vectors) {
      ToDoubleFunction<double[]> logDensity =
          x ->
              IntStream.range(0, x.length).anyMatch(i -> onBound(vectors.support(i), x[i]))
                  ? Double.NaN
                  : vectors.logDensity(x);
      return misshapen(() -> vectors.sample(random).clone(), logDensity, false, random)
          ? Optional.of(SHAPE)
          : Optional.empty();
    }
    if (law instanceof Distribution numbers) {
      return misshapen(
              () -> new double[] {numbers.sample(random)},
              x -> logDensity(numbers, x[0]),
              false,
              random)
          ? Optional.of(SHAPE)
          : constantFault(integral(numbers, sorted(numbers, random)));
    }
    if (law instanceof DiscreteDistribution counts) {
      return misshapen(
              () -> new double[] {counts.sample(random)},
              x -> counts.logProbability(x[0]),
              true,
              random)
          ? Optional.of(
              SHAPE + " A value that cannot occur, such as -1, must get negative infinity.")
          : constantFault(sum(counts, sorted(counts, random)));
    }
    return Optional.empty();
  }

  /** A sound law's draws may round to its bound. NaN keeps those out of the evidence. */
  private static double logDensity(Distribution law, double x) {
    if (onBound(law.support(), x)) {
      return Double.NaN;
    }
    return law.support().contains(x) ? law.logDensity(x) : NEGATIVE_INFINITY;
  }

  private static boolean onBound(Support support, double x) {
    return x == support.lower() || x == support.upper();
  }

  private static boolean misshapen(
      Supplier<double[]> draw,
      ToDoubleFunction<double[]> logDensity,
      boolean whole,
      Randomness random) {
    if (Stream.generate(draw)
        .limit(SUPPORT_DRAWS)
        .allMatch(x -> logDensity.applyAsDouble(x) == NEGATIVE_INFINITY)) {
      return true;
    }
    List<DetailedBalance> axes = DetailedBalance.measure(draw, logDensity, whole, DRAWS, random);
    return DetailedBalance.pooled(axes).significant()
        || axes.stream().anyMatch(DetailedBalance::significant);
  }

  private static double[] sorted(ScalarLaw law, Randomness random) {
    double[] draws = new double[DRAWS];
    law.sample(random, draws, 0, DRAWS);
    Arrays.sort(draws);
    return draws;
  }

  /**
   * Each gap between sorted draws holds 1/n of the mass on average, and they are a grid that is
   * fine wherever the density is high.
   */
  private static double integral(Distribution law, double[] draws) {
    Support support = law.support();
    double mass = 0;
    int gaps = 0;
    for (int i = DRAWS / 50; i < DRAWS - DRAWS / 50; i++) {
      if (!Rounding.nearBound(support, draws[i]) && !Rounding.nearBound(support, draws[i + 1])) {
        mass += (draws[i + 1] - draws[i]) * Math.exp(law.logDensity((draws[i] + draws[i + 1]) / 2));
        gaps++;
      }
    }
    return gaps < 0.8 * DRAWS ? 1 : mass * (DRAWS + 1) / gaps;
  }

  /** The values seen hold all the mass but about the share of those seen once (Good 1953). */
  private static double sum(DiscreteDistribution law, double[] draws) {
    long once =
        IntStream.range(0, DRAWS)
            .filter(
                i ->
                    (i == 0 || draws[i - 1] != draws[i])
                        && (i == DRAWS - 1 || draws[i + 1] != draws[i]))
            .count();
    return once > 0.05 * DRAWS
        ? 1
        : Arrays.stream(draws).distinct().map(x -> Math.exp(law.logProbability(x))).sum()
            + (double) once / DRAWS;
  }

  private static Optional<String> constantFault(double total) {
    return Math.abs(total - 1) > MASS_TOLERANCE
        ? Optional.of(
            Message.of(
                "has a density whose total is about %.3g, not 1. Include all of its constant, such as -log(scale).",
                total))
        : Optional.empty();
  }
}
