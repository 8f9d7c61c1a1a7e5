package org.exacta.estimators.internal.units;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.exacta.distribution.Law;
import org.exacta.likelihood.internal.ParticleSink;
import org.exacta.model.IndependentUnits;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/** Weights for latents that are objects: w = p(y | x), with x drawn from the latent's own law. */
class ObjectWeights<T> extends UnitWeights {
  /** Takes one term of a unit's weight j, with the latent at which it was evaluated. */
  interface Terms<T> {
    void add(int j, double logTerm, Supplier<T> latent);
  }

  private final IndependentUnits.General<T> units;
  private @Nullable IntFunction<ToDoubleFunction<T>> likelihoods;
  private @Nullable IntFunction<Law<T>> laws;

  ObjectWeights(IndependentUnits.General<T> units, int particles) {
    super(units, particles);
    this.units = units;
  }

  @Override
  public void setParameters(Theta theta) {
    likelihoods = units.at(theta);
    laws = units.laws().at(theta);
  }

  @Override
  final void draw(int first, int count, Randomness random, @Nullable ParticleSink sink) {

    Arrays.fill(logWeights, 0, count * particles, Double.NEGATIVE_INFINITY);
    for (int u = 0; u < count; u++) {
      int unit = first + u;
      int from = u * particles;
      random.enterBlock(unit);
      drawUnit(
          unit,
          Objects.requireNonNull(laws).apply(unit),
          Objects.requireNonNull(likelihoods).apply(unit),
          random,
          (j, logTerm, latent) -> {
            addTerm(from + j, logTerm);
            if (sink != null) {
              sink.offer(unit, new double[] {logTerm}, 0, 1, unused -> latent.get());
            }
          });
    }
  }

  void drawUnit(
      int unit, Law<T> law, ToDoubleFunction<T> logLikelihood, Randomness random, Terms<T> terms) {
    for (int j = 0; j < particles; j++) {
      T latent = law.sample(random);
      terms.add(j, logLikelihood.applyAsDouble(latent), () -> latent);
    }
  }
}
