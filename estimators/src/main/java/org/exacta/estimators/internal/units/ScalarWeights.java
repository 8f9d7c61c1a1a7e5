package org.exacta.estimators.internal.units;

import java.util.Objects;
import java.util.function.IntFunction;
import org.exacta.distribution.ScalarLaw;
import org.exacta.likelihood.internal.ParticleSink;
import org.exacta.model.IndependentUnits;
import org.exacta.model.UnitLaws;
import org.exacta.model.UnitLikelihoods;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/** Weights for scalar latents: w = p(y | x), with x drawn from the latent's own law. */
class ScalarWeights extends UnitWeights {
  final UnitLikelihoods likelihoods;
  final double[] latents;

  private final UnitLaws<ScalarLaw> unitLaws;
  private @Nullable IntFunction<ScalarLaw> laws;

  ScalarWeights(IndependentUnits.Scalar units, int particles) {
    super(units, particles);
    unitLaws = units.laws();
    likelihoods = units.observations().evaluator(units.groups());
    latents = new double[logWeights.length];
  }

  @Override
  public void setParameters(Theta theta) {
    laws = unitLaws.at(theta);
    likelihoods.setParameters(theta);
  }

  final ScalarLaw law(int unit) {
    return Objects.requireNonNull(laws).apply(unit);
  }

  @Override
  void draw(int first, int count, Randomness random, @Nullable ParticleSink sink) {
    for (int u = 0; u < count; u++) {
      random.enterBlock(first + u);
      ScalarLaw law = law(first + u);
      try {
        law.sample(random, latents, u * particles, particles);
      } catch (RuntimeException e) {
        throw Faults.in("unit", first + u, e);
      }
    }
    likelihoods.evaluate(first, count, particles, latents, logWeights);
    for (int u = 0; sink != null && u < count; u++) {
      int from = u * particles;
      sink.offer(first + u, logWeights, from, particles, j -> latents[from + j]);
    }
  }
}
