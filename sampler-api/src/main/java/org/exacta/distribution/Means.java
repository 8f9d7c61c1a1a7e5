package org.exacta.distribution;

/** The means of the built-in laws that an observation may have. */
final class Means {
  private Means() {}

  static double of(ScalarLaw law) {
    return law instanceof Counts counts ? ofCounts(counts) : ofContinuous(law);
  }

  private static double ofCounts(Counts law) {
    if (law instanceof Bernoulli each) {
      return each.probability();
    } else if (law instanceof Binomial each) {
      return each.trials() * each.probability();
    } else if (law instanceof BetaBinomial each) {
      return each.trials() * each.alpha() / (each.alpha() + each.beta());
    } else if (law instanceof NegativeBinomial each) {
      return each.mean();
    }
    return law instanceof Poisson each ? each.mean() : Double.NaN;
  }

  private static double ofContinuous(ScalarLaw law) {
    if (law instanceof Normal each) {
      return each.mean();
    } else if (law instanceof LogNormal each) {
      return Math.exp(each.log().mean() + Math.pow(each.log().standardDeviation(), 2) / 2);
    } else if (law instanceof Gamma each && !each.inverse()) {
      return each.shape() / each.factor();
    } else if (law instanceof Beta each) {
      return each.alpha() / (each.alpha() + each.beta());
    } else if (law instanceof Uniform each) {
      return (each.support().lower() + each.support().upper()) / 2;
    } else if (law instanceof Weibull each) {
      return Math.exp(Functions.logGamma(1 + 1 / each.shape())) / each.rate();
    } else if (law instanceof Symmetric each && !(each.standard() instanceof Symmetric.Cauchy)) {
      return each.standard() instanceof Symmetric.Student student
          ? each.location() + (student.freedom() > 1 ? 0 : Double.NaN)
          : each.location();
    }
    return Double.NaN;
  }
}
