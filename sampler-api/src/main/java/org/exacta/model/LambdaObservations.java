package org.exacta.model;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.exacta.model.internal.LoopCopies;
import org.exacta.prior.Theta;
import org.jspecify.annotations.Nullable;

/** Runs a user's scalar function over arrays. The function may be built anew for each θ. */
record LambdaObservations(
    int rowCount, Function<Theta, ScalarRowLikelihood> likelihoodAt, boolean constant)
    implements Observations {
  private static final LoopCopies<Loop> LOOPS =
      new LoopCopies<>(MethodHandles.lookup(), Loop.class, new RowLoop());

  interface Loop {
    /** Adds f(theta, row, x[j]) to sums[j], for each j in a range. */
    void add(
        ScalarRowLikelihood f, Theta theta, int row, double[] x, double[] sums, int from, int to);
  }

  @Override
  public UnitLikelihoods evaluator(Groups groups) {

    return new UnitLikelihoods() {
      private @Nullable Theta current;
      private @Nullable ScalarRowLikelihood likelihood;
      private @Nullable Loop loop;

      @Override
      public void setParameters(Theta theta) {
        current = theta;
        likelihood = null;
      }

      @Override
      public void evaluate(
          int firstUnit, int unitCount, int width, double[] latents, double[] sums) {
        Theta theta = Objects.requireNonNull(current, "Call setParameters first.");
        if (likelihood == null || loop == null) {
          likelihood = likelihoodAt.apply(theta);
          loop = LOOPS.of(likelihood);
        }
        Arrays.fill(sums, 0, unitCount * width, 0);
        for (int u = 0; u < unitCount; u++) {
          for (int i = groups.start(firstUnit + u); i < groups.end(firstUnit + u); i++) {
            loop.add(likelihood, theta, groups.row(i), latents, sums, u * width, (u + 1) * width);
          }
        }
      }
    };
  }
}
