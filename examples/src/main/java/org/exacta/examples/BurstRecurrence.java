package org.exacta.examples;

import static org.exacta.distribution.Distributions.beta;

import java.util.Arrays;
import org.exacta.distribution.Distribution;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.prior.Theta;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;

/**
 * The likelihood of exact Poisson-beta counts, with S integrated out by a recurrence.
 *
 * <p>With a = k_on and b = k_off, let q(x) = E[1 − S | y = x]. Integration by parts gives
 *
 * <pre>
 * q(x) = (b + λ q(x + 1)) / (a + x + b + λ q(x + 1)),   P(x + 1) / P(x) = λ (1 − q(x)) / (x + 1)
 * </pre>
 *
 * <p>No term is negative, and an error shrinks on the way down. So the recurrence starts where no
 * mass is left, and P(0) follows from the masses' sum. That costs O(λ), so beyond a million the
 * estimate is the product-form one, and only there do the particles count.
 */
record BurstRecurrence(BurstCounts data, int largest, int particleCount)
    implements ParticleEstimator, LatentEstimator {
  private static final double LONGEST = 1e6;
  private static final double HUGE = 1e200;

  @Override
  public ParticleEstimator withParticleCount(int count) {
    return new BurstRecurrence(data, largest, count);
  }

  @Override
  public double logEstimate(Theta theta, Randomness random) {
    return affordable(theta)
        ? exact(theta)
        : simulated(theta, random, Randomness.seeded(0)).logEstimate();
  }

  @Override
  public LatentDraw drawLatents(Theta theta, Bookmark particles, Randomness choice) {
    return affordable(theta)
        ? new LatentDraw(
            exact(theta),
            Arrays.stream(data.counts).mapToDouble(count -> share(theta, count, choice)).toArray())
        : simulated(theta, particles.open(), choice);
  }

  private boolean affordable(Theta theta) {
    return Math.max(theta.get(data.lambda), largest) <= LONGEST;
  }

  /** Returns a count that a Poisson with this mean passes once in 10^23. */
  private static int beyond(double mean) {
    return (int) (mean + 10 * Math.sqrt(mean) + 40);
  }

  private double exact(Theta theta) {
    double lambda = theta.get(data.lambda);
    double a = theta.get(data.on);
    double b = theta.get(data.off);
    double[] logMasses = new double[largest + 1];
    double q = 0;
    // The sum of P from x on, over P(x), is sum / one; both shrink before the sum overflows.
    double sum = 1;
    double one = 1;
    double logScale = 0;
    for (int x = beyond(Math.max(lambda, largest)); x >= 0; x--) {
      double rest = b + lambda * q;
      double inverse = 1 / (a + x + rest);
      q = rest * inverse;
      double ratio = lambda * (a + x) * inverse / (x + 1);
      sum = one + ratio * sum;
      if (sum > HUGE || sum < 1 / HUGE) {
        logScale += Math.log(sum);
        one = Math.exp(-logScale);
        sum = 1;
      }
      if (x < largest) {
        logMasses[x + 1] = Math.log(ratio);
      }
    }
    logMasses[0] = -Math.log(sum) - logScale;
    for (int x = 1; x <= largest; x++) {
      logMasses[x] += logMasses[x - 1];
    }
    double total = 0;
    for (int count : data.counts) {
      total += logMasses[count];
    }
    return total;
  }

  /** Draws the count j ~ Poisson(λ (1 − S)) that was missed, given y; then S is a beta again. */
  private double share(Theta theta, int count, Randomness random) {
    double lambda = theta.get(data.lambda);
    double a = theta.get(data.on) + count;
    double b = theta.get(data.off);
    int missed = 0;
    double newest = 1; // The share of j among the masses up to j.
    for (int j = 0, last = beyond(lambda); j < last; j++) {
      newest *= lambda * (b + j) / ((j + 1) * (a + b + j));
      newest /= 1 + newest;
      missed = random.nextDouble() < newest ? j + 1 : missed;
    }
    return beta(a, b + missed).sample(random);
  }

  private LatentDraw simulated(Theta theta, Randomness random, Randomness choice) {
    Distribution law = beta(theta.get(data.on), theta.get(data.off));
    double[] shares = new double[particleCount];
    double[] weights = new double[particleCount];
    double[] picked = new double[data.rowCount()];
    double total = 0;
    for (int row = 0; row < picked.length; row++) {
      int unit = row;
      law.sample(random, shares, 0, particleCount);
      Arrays.setAll(weights, j -> data.logMass(unit, theta.get(data.lambda) * shares[j]));
      double top = Arrays.stream(weights).max().orElseThrow();
      if (top == Double.NEGATIVE_INFINITY) {
        return new LatentDraw(top, new double[0]);
      }
      Arrays.setAll(weights, j -> Math.exp(weights[j] - top));
      total += top + Math.log(Arrays.stream(weights).average().orElseThrow());
      picked[row] = shares[choice.choose(weights, particleCount)];
    }
    return new LatentDraw(total, picked);
  }
}
