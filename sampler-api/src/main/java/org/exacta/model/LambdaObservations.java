package org.exacta.model;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Objects;
import org.exacta.internal.Faults;
import org.exacta.prior.Theta;
import org.jspecify.annotations.Nullable;

/** Runs a user's scalar function over arrays. */
record LambdaObservations(int rowCount, ScalarRowLikelihood likelihood, boolean constant)
    implements Observations {
  @Override
  public UnitLikelihoods evaluator(Groups groups) {
    return new Evaluator(groups, likelihood);
  }

  private static final class Evaluator implements UnitLikelihoods {
    private final Groups groups;
    private final ScalarRowLikelihood likelihood;
    private @Nullable Theta current;

    Evaluator(Groups groups, ScalarRowLikelihood likelihood) {
      this.groups = groups;
      this.likelihood = likelihood;
    }

    @Override
    public void setParameters(Theta theta) {
      current = theta;
    }

    @Override
    public void evaluate(
        int firstUnit, int unitCount, int width, double[] latents, double[] logLikelihoods) {
      Theta theta = Objects.requireNonNull(current, "Call setParameters first.");
      Arrays.fill(logLikelihoods, 0, unitCount * width, 0);
      for (int u = 0; u < unitCount; u++) {
        for (int i = groups.start(firstUnit + u); i < groups.end(firstUnit + u); i++) {
          int row = groups.row(i);
          for (int j = u * width; j < (u + 1) * width; j++) {
            double term;
            try {
              term = likelihood.logLikelihood(theta, row, latents[j]);
            } catch (RuntimeException e) {
              throw Faults.in("row", row, e);
            }
            if (!(term < POSITIVE_INFINITY)) {
              throw Faults.inRow(row, Double.toString(latents[j]), term);
            }
            logLikelihoods[j] += term;
          }
        }
      }
    }
  }
}
