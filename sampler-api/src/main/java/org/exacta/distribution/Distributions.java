package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The usual distributions, with Stan's arguments. Every density is normalised. */
public final class Distributions {
  private Distributions() {}

  /** Returns the normal distribution. */
  public static Normal normal(double mean, double standardDeviation) {
    return new Normal(mean, standardDeviation);
  }

  /** Returns Student's t distribution, shifted and scaled. */
  public static Distribution studentT(double degreesOfFreedom, double location, double scale) {
    Require.positive("Student t", "degrees of freedom", degreesOfFreedom);
    return Symmetric.of("Student t", new Symmetric.Student(degreesOfFreedom), location, scale);
  }

  /** Returns the Cauchy distribution. */
  public static Distribution cauchy(double location, double scale) {
    return Symmetric.of("Cauchy", new Symmetric.Cauchy(), location, scale);
  }

  /** Returns the Laplace distribution, which Stan calls the double exponential. */
  public static Distribution laplace(double location, double scale) {
    return Symmetric.of("Laplace", new Symmetric.Laplace(), location, scale);
  }

  /** Returns the logistic distribution. The function of one argument is in {@link Functions}. */
  public static Distribution logistic(double location, double scale) {
    return Symmetric.of("logistic", new Symmetric.Logistic(), location, scale);
  }

  /** Returns the law of |X| for X normal with mean 0 and standard deviation {@code scale}. */
  public static Distribution halfNormal(double scale) {
    Require.positive("half-normal", "scale", scale);
    return new Folded(normal(0, scale));
  }

  /** Returns the law of |X| for X Cauchy with location 0. */
  public static Distribution halfCauchy(double scale) {
    Require.positive("half-Cauchy", "scale", scale);
    return new Folded(cauchy(0, scale));
  }

  /** Returns the law of |X| for X Student's t with location 0. */
  public static Distribution halfStudentT(double degreesOfFreedom, double scale) {
    Require.positive("half-t", "degrees of freedom", degreesOfFreedom);
    Require.positive("half-t", "scale", scale);
    return new Folded(studentT(degreesOfFreedom, 0, scale));
  }

  /** Returns the law of exp(X) for X normal with these arguments. */
  public static Distribution logNormal(double logMean, double logStandardDeviation) {
    Require.finite("log-normal", "log mean", logMean);
    Require.positive("log-normal", "log standard deviation", logStandardDeviation);
    return new LogNormal(normal(logMean, logStandardDeviation));
  }

  /** Returns the uniform distribution on a finite interval. */
  public static Distribution uniform(double lower, double upper) {
    Require.positive("uniform", "width (upper minus lower)", upper - lower);
    return new Uniform(new Support(lower, upper));
  }

  /** Returns the exponential distribution with mean 1 / {@code rate}. */
  public static Distribution exponential(double rate) {
    Require.positive("exponential", "rate", rate);
    return new Weibull(1, rate);
  }

  /** Returns the Weibull distribution, whose survival function is exp(-(x / scale)^shape). */
  public static Distribution weibull(double shape, double scale) {
    Require.positive("Weibull", "shape", shape);
    Require.positive("Weibull", "scale", scale);
    return new Weibull(shape, 1 / scale);
  }

  /** Returns the gamma distribution with mean {@code shape / rate}. */
  public static Distribution gamma(double shape, double rate) {
    Require.positive("gamma", "shape", shape);
    Require.positive("gamma", "rate", rate);
    return new Gamma(shape, rate, false);
  }

  /** Returns the law of 1 / X for X gamma with this shape and with rate {@code scale}. */
  public static Distribution inverseGamma(double shape, double scale) {
    Require.positive("inverse-gamma", "shape", shape);
    Require.positive("inverse-gamma", "scale", scale);
    return new Gamma(shape, scale, true);
  }

  /** Returns the beta distribution with mean {@code alpha / (alpha + beta)}. */
  public static Distribution beta(double alpha, double beta) {
    Require.positive("beta", "first shape", alpha);
    Require.positive("beta", "second shape", beta);
    return new Beta(alpha, beta);
  }

  /** Returns your own prior. The function need not be normalised, and sees only the support. */
  public static Density density(Support support, DoubleUnaryOperator logDensity) {
    return new OwnDensity(support, logDensity);
  }

  /**
   * Returns the prior with a density of 1 on a support, such as {@code Support.REAL}. It cannot be
   * drawn from and gives no evidence, and the data must make the posterior proper.
   */
  public static Density flat(Support support) {
    return density(support, value -> 0);
  }

  /** Returns the law that is 1 with this probability, and otherwise 0. */
  public static DiscreteDistribution bernoulli(double probability) {
    Require.probability("Bernoulli", probability);
    return new Bernoulli(probability);
  }

  /** Returns the law that is 0, 1, 2, ... in proportion to the weights. */
  public static DiscreteDistribution categorical(double... weights) {
    return new Categorical(weights);
  }

  /** Returns the law of the number of successes in so many trials. There may be none. */
  public static DiscreteDistribution binomial(int trials, double probability) {
    return binomial((double) trials, probability);
  }

  /** The same for a whole number that is held in a double, as a latent count is. */
  public static DiscreteDistribution binomial(double trials, double probability) {
    Require.count("binomial", "number of trials", trials);
    Require.probability("binomial", probability);
    return new Binomial(trials, probability);
  }

  /**
   * Returns the law of the successes in so many trials, whose probability is beta with these
   * shapes.
   */
  public static DiscreteDistribution betaBinomial(double trials, double alpha, double beta) {
    Require.count("beta-binomial", "number of trials", trials);
    Require.positive("beta-binomial", "first shape", alpha);
    Require.positive("beta-binomial", "second shape", beta);
    return new BetaBinomial(trials, alpha, beta);
  }

  /** Returns the Poisson distribution. With a mean of 0 it is always 0. */
  public static DiscreteDistribution poisson(double mean) {
    Require.notNegative("Poisson", "mean", mean);
    return new Poisson(mean);
  }

  /** Returns the counts with variance mean + mean² / size, which is Stan's neg_binomial_2. */
  public static DiscreteDistribution negativeBinomial(double mean, double size) {
    Require.notNegative("negative binomial", "mean", mean);
    Require.positive("negative binomial", "size", size);
    return new NegativeBinomial(mean, size);
  }

  /** Returns a law, given that it lies between two bounds. Either may be infinite. */
  public static Distribution truncated(Distribution law, double lower, double upper) {
    Require.bounds(lower, upper);
    return Truncated.of(law, lower, upper);
  }

  /** The same for a law of whole numbers, which may equal the bounds. */
  public static DiscreteDistribution truncated(
      DiscreteDistribution law, double lower, double upper) {
    Require.bounds(lower, upper);
    return TruncatedCounts.of(law, lower, upper);
  }

  /** The same for a simulator, which is run until a value fits. */
  public static ScalarLaw truncated(ScalarLaw law, double lower, double upper) {
    if (law instanceof Distribution numbers) {
      return truncated(numbers, lower, upper);
    }
    Require.bounds(lower, upper);
    return law instanceof DiscreteDistribution counts
        ? truncated(counts, lower, upper)
        : new TruncatedSimulator(law, lower, upper);
  }

  /** Returns the law of the counts in categories that have these weights. */
  public static Multinomial multinomial(int trials, double... weights) {
    return new Multinomial(trials, weights);
  }

  /** Returns the law of shares that add up to 1. With concentrations of 1 it is uniform. */
  public static Dirichlet dirichlet(double... concentrations) {
    return new Dirichlet(concentrations);
  }

  /** Returns the law of a vector with independent coordinates. */
  public static VectorDistribution independent(Distribution... coordinates) {
    return new IndependentCoordinates(List.of(coordinates));
  }

  /** Returns the multivariate normal distribution. The covariance must be positive definite. */
  public static VectorDistribution multivariateNormal(double[] mean, double[][] covariance) {
    return new MultivariateNormal(mean, covariance);
  }

  /** The same, from the coordinates' standard deviations and their correlation matrix. */
  public static VectorDistribution multivariateNormal(
      double[] mean, double[] standardDeviations, double[][] correlations) {
    return new MultivariateNormal(
        mean, MultivariateNormal.covariance(standardDeviations, correlations));
  }

  private record OwnDensity(Support support, DoubleUnaryOperator inside) implements Density {
    @Override
    public double logDensity(double value) {
      return support.contains(value) ? inside.applyAsDouble(value) : NEGATIVE_INFINITY;
    }
  }

  /**
   * Returns the mean of a common law from this class; NaN if it has none, or is of another kind.
   */
  public static double mean(ScalarLaw law) {
    return Means.of(law);
  }
}
