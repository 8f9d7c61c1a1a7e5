package org.exacta.estimators;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.exacta.distribution.Law;
import org.exacta.model.IndependentUnits;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/** Weights for latents that are objects, and so are drawn one unit at a time. */
abstract class GeneralWeights<T> implements UnitWeights {
  private final IndependentUnits.General<T> units;
  private final double[] unitWeights;
  private @Nullable Theta parameters;
  private @Nullable IntFunction<Law<T>> laws;

  GeneralWeights(IndependentUnits.General<T> units, Blocks blocks) {
    this.units = units;
    unitWeights = new double[blocks.particleCount()];
  }

  /** Fills the array with one unit's log weights. */
  abstract void drawUnit(
      Law<T> law, ToDoubleFunction<T> logLikelihood, Randomness random, double[] logWeights);

  @Override
  public final void setParameters(Theta theta) {
    parameters = theta;
    laws = units.laws().at(theta);
  }

  @Override
  public final void draw(int firstUnit, int unitCount, Randomness random, double[] logWeights) {
    Theta theta = Objects.requireNonNull(parameters);
    for (int u = 0; u < unitCount; u++) {
      int unit = firstUnit + u;
      drawUnit(
          Objects.requireNonNull(laws).apply(unit),
          latent -> units.logLikelihood(theta, unit, latent),
          random,
          unitWeights);
      System.arraycopy(unitWeights, 0, logWeights, u * unitWeights.length, unitWeights.length);
    }
  }
}
