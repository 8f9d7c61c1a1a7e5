package org.exacta.examples;

import static org.exacta.distribution.Distributions.poisson;

import java.util.Arrays;
import org.exacta.model.Groups;
import org.exacta.model.Observations;
import org.exacta.model.UnitLikelihoods;
import org.exacta.prior.Parameter;
import org.exacta.prior.Theta;

/** Exact counts y ~ Poisson(lambda S), given the latents S ~ Beta(k_on, k_off). */
final class BurstCounts implements Observations {
  final Parameter lambda;
  final Parameter on;
  final Parameter off;
  final int[] counts;
  private final double[] logFactorials;

  BurstCounts(int[] counts, Parameter lambda, Parameter on, Parameter off) {
    this.counts = counts;
    this.lambda = lambda;
    this.on = on;
    this.off = off;
    // At a mean of 1, the mass is 1 / (e y!).
    logFactorials =
        Arrays.stream(counts).mapToDouble(count -> -1 - poisson(1).logProbability(count)).toArray();
  }

  double logMass(int row, double mean) {
    return (counts[row] == 0 ? 0 : counts[row] * Math.log(mean)) - mean - logFactorials[row];
  }

  @Override
  public int rowCount() {
    return counts.length;
  }

  @Override
  public UnitLikelihoods evaluator(Groups groups) {
    return new UnitLikelihoods() {
      private double rate;

      @Override
      public void setParameters(Theta theta) {
        rate = theta.get(lambda);
      }

      @Override
      public void evaluate(
          int firstUnit, int unitCount, int width, double[] latents, double[] logLikelihoods) {
        for (int j = 0; j < unitCount * width; j++) {
          int unit = firstUnit + j / width;
          logLikelihoods[j] = 0;
          for (int i = groups.start(unit); i < groups.end(unit); i++) {
            logLikelihoods[j] += logMass(groups.row(i), rate * latents[j]);
          }
        }
      }
    };
  }
}
