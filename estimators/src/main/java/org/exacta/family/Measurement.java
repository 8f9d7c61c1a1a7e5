package org.exacta.family;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.exacta.distribution.DiscreteDistribution;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.InputException;
import org.exacta.internal.form.Generator;
import org.exacta.internal.math.Logs;
import org.exacta.model.internal.Laws;
import org.exacta.statespace.ScalarDensity;
import org.exacta.statespace.StateDensity;
import org.jspecify.annotations.Nullable;

/**
 * The density of what was reported, given any function of a state. It serves a vector state, and a
 * scalar one, which the function sees as {@code x[0]}.
 *
 * <pre>{@code
 * .observe(cases, (theta, step) -> Measurement.negativeBinomial(x -> theta.get(share) * x[I], theta.get(size)))
 * }</pre>
 */
public final class Measurement implements StateDensity<double[]>, ScalarDensity, Generator.OfState {
  /**
   * The density of one observation. All that depends on the observation alone is done once for a
   * row.
   */
  private record Prepared(double observation, DoubleUnaryOperator logDensity) {}

  private final ToDoubleFunction<double[]> quantity;
  private final DoubleFunction<ScalarLaw> law;
  private final DoubleFunction<DoubleUnaryOperator> prepare;

  /** Threads may race to set this, and any of their values will do. */
  private @Nullable Prepared latest;

  private Measurement(
      ToDoubleFunction<double[]> quantity,
      DoubleFunction<ScalarLaw> law,
      DoubleFunction<DoubleUnaryOperator> prepare) {
    this.law = law;
    this.quantity = quantity;
    this.prepare = prepare;
  }

  /** Returns reports of any law, which depends on one function of the state. */
  public static Measurement of(ToDoubleFunction<double[]> quantity, DoubleFunction<ScalarLaw> law) {
    return new Measurement(
        quantity, law, observation -> value -> Laws.logDensity(law.apply(value), observation));
  }

  /** Returns counts with this mean, and with the variance mean + mean² / size. */
  public static Measurement negativeBinomial(ToDoubleFunction<double[]> mean, double size) {
    DiscreteDistribution atSize = Distributions.negativeBinomial(size, size);
    return new Measurement(
        mean,
        value -> Distributions.negativeBinomial(value, size),
        count -> {
          double logOrders =
              atSize.logProbability(whole("negative binomial", count)) + (count + size) * Logs.TWO;
          // That form would lose its digits where the law is all but Poisson.
          if (size > 1e6) {
            return value -> Distributions.negativeBinomial(value, size).logProbability(count);
          }
          return value ->
              notNegative("mean of a negative binomial", value) == POSITIVE_INFINITY
                  ? NEGATIVE_INFINITY
                  : logOrders
                      - (size + count) * Logs.onePlus(value / size)
                      + (count == 0 ? 0 : count * Math.log(value / size));
        });
  }

  /** Returns Poisson counts with this mean. */
  public static Measurement poisson(ToDoubleFunction<double[]> mean) {
    return new Measurement(
        mean,
        Distributions::poisson,
        observation -> {
          double count = whole("Poisson", observation);
          return value ->
              notNegative("mean of a Poisson", value) == POSITIVE_INFINITY
                  ? NEGATIVE_INFINITY
                  : Logs.poisson(count, value);
        });
  }

  /**
   * Returns the count of those found, if each of so many is found with a probability. Their number
   * is rounded.
   */
  public static Measurement binomial(ToDoubleFunction<double[]> trials, double probability) {
    Distributions.bernoulli(probability); // Refuses a probability that is out of range.
    return new Measurement(
        trials,
        value -> Distributions.binomial(Math.rint(value), probability),
        observation -> {
          double count = whole("binomial", observation);
          return value ->
              Distributions.binomial(Math.rint(value), probability).logProbability(count);
        });
  }

  /** Returns normal measurements with this mean. */
  public static Measurement normal(ToDoubleFunction<double[]> mean, double standardDeviation) {
    double logPeak = Distributions.normal(0, standardDeviation).logDensity(0);
    return new Measurement(
        mean,
        value -> Distributions.normal(value, standardDeviation),
        observation -> value -> logPeak - 0.5 * square((observation - value) / standardDeviation));
  }

  /** Returns measurements with this median, whose logs are normal. */
  public static Measurement logNormal(
      ToDoubleFunction<double[]> median, double logStandardDeviation) {
    double logPeak = Distributions.logNormal(0, logStandardDeviation).logDensity(1);
    return new Measurement(
        median,
        value ->
            value == 0
                ? Distributions.poisson(0)
                : Distributions.logNormal(Math.log(value), logStandardDeviation),
        observation -> {
          if (!(observation > 0)) {
            throw new InputException(
                "A log-normal report is "
                    + observation
                    + "; it must be positive. Leave it out, or use a law of counts.");
          }
          double log = Math.log(observation);
          return value ->
              logPeak
                  - log
                  - 0.5
                      * square(
                          (log - Math.log(notNegative("median of a log-normal", value)))
                              / logStandardDeviation);
        });
  }

  @Override
  public double logDensity(double observation, double[] state) {
    Prepared prepared = latest;
    if (prepared == null || prepared.observation != observation) {
      prepared = new Prepared(observation, prepare.apply(observation));
      latest = prepared;
    }
    return prepared.logDensity.applyAsDouble(quantity.applyAsDouble(state));
  }

  @Override
  public double logDensity(double observation, double state) {
    return logDensity(observation, new double[] {state});
  }

  /** Returns the law of a report at a state. */
  @Override
  public ScalarLaw law(double[] state) {
    return law.apply(quantity.applyAsDouble(state));
  }

  private static double square(double value) {
    return value * value;
  }

  private static double whole(String law, double observation) {
    if (!(observation >= 0 && Logs.whole(observation))) {
      throw new InputException(
          "A " + law + " report is " + observation + "; it must be a whole number, 0 or more.");
    }
    return observation;
  }

  private static double notNegative(String what, double value) {
    if (!(value >= 0)) {
      throw new InputException("The " + what + " report is " + value + "; it must be 0 or more.");
    }
    return value;
  }
}
