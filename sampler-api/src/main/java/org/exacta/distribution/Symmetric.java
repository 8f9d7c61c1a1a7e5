package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import org.apache.commons.rng.sampling.distribution.TSampler;
import org.apache.commons.statistics.distribution.TDistribution;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/**
 * A law on the real line that is symmetric about its location: location + scale × a standard law.
 */
record Symmetric(Standard standard, double location, double scale) implements Continuous {
  /** A law that is symmetric about 0. */
  interface Standard extends ScalarLaw {
    double logDensity(double z);

    double slope(double z);

    /**
     * Returns the log probability of the values above a z that is not negative; −∞ if it
     * underflows.
     */
    double logAbove(double z);
  }

  static Symmetric of(String name, Standard standard, double location, double scale) {
    Require.finite(name, "location", location);
    Require.positive(name, "scale", scale);
    return new Symmetric(standard, location, scale);
  }

  @Override
  public double logDensityInside(double value) {
    return standard.logDensity((value - location) / scale) - Math.log(scale);
  }

  @Override
  public double logTail(double value, boolean above) {
    double logOuter =
        standard.logAbove(Math.min(Math.abs(value - location) / scale, Double.MAX_VALUE / 4));
    if (above != (value > location)) {
      return Logs.complement(logOuter);
    }
    return logOuter > NEGATIVE_INFINITY ? logOuter : Tails.log(0, this, value, above);
  }

  @Override
  public double slope(double value) {
    return standard.slope((value - location) / scale) / scale;
  }

  @Override
  public double sample(Randomness random) {
    return location + scale * standard.sample(random);
  }

  @Override
  public Support support() {
    return Support.REAL;
  }

  @Override
  public double searchCentre() {
    return location;
  }

  @Override
  public double searchScale() {
    return scale;
  }

  record Student(double freedom, double logPeak) implements Standard {
    /** Beyond this the tail is a power law to within rounding, and z² nears overflow. */
    private static final double FAR = 1e100;

    Student(double freedom) {
      this(freedom, -0.5 * Math.log(freedom) - Logs.beta(0.5, freedom / 2));
    }

    @Override
    public double logDensity(double z) {
      double logRatio =
          Math.abs(z) < FAR
              ? Logs.onePlus(z * z / freedom)
              : 2 * Math.log(Math.abs(z)) - Math.log(freedom);
      return logPeak - (freedom + 1) / 2 * logRatio;
    }

    @Override
    public double slope(double z) {
      return -(freedom + 1) * z / (freedom + z * z);
    }

    @Override
    public double logAbove(double z) {
      double above = TDistribution.of(freedom).survivalProbability(z);
      if (above >= Double.MIN_NORMAL) {
        return Math.log(above);
      }
      // The first term of the tail's expansion errs by a share 1 / z².
      return z > 1e5 ? logDensity(z) + Math.log(z / freedom + 1 / z) : NEGATIVE_INFINITY;
    }

    @Override
    public double sample(Randomness random) {
      return TSampler.of(random, freedom).sample();
    }
  }

  /** Student's t with one degree of freedom has closed forms, which are quicker to set up. */
  record Cauchy() implements Standard {
    @Override
    public double logDensity(double z) {
      return Math.abs(z) < 1e100
          ? -Math.log(Math.PI * (1 + z * z))
          : -Math.log(Math.PI) - 2 * Math.log(Math.abs(z));
    }

    @Override
    public double slope(double z) {
      return -2 * z / (1 + z * z);
    }

    @Override
    public double logAbove(double z) {
      return Math.log(Math.atan2(1, z) / Math.PI);
    }

    @Override
    public double sample(Randomness random) {
      return TSampler.of(random, 1).sample();
    }
  }

  record Laplace() implements Standard {
    @Override
    public double logDensity(double z) {
      return -Math.abs(z) - Logs.TWO;
    }

    @Override
    public double slope(double z) {
      return -Math.signum(z);
    }

    @Override
    public double logAbove(double z) {
      return -z - Logs.TWO;
    }

    @Override
    public double sample(Randomness random) {
      double uniform = random.nextOpenUniform();
      return uniform < 0.5 ? Math.log(2 * uniform) : -Math.log(2 * (1 - uniform));
    }
  }

  record Logistic() implements Standard {
    @Override
    public double logDensity(double z) {
      return -Math.abs(z) - 2 * Functions.log1pExp(-Math.abs(z));
    }

    @Override
    public double slope(double z) {
      return 1 - 2 * Functions.logistic(z);
    }

    @Override
    public double logAbove(double z) {
      return -Functions.log1pExp(z);
    }

    @Override
    public double sample(Randomness random) {
      return Functions.logit(random.nextOpenUniform());
    }
  }
}
