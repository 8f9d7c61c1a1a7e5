package org.exacta.estimators;

import java.util.Objects;
import java.util.function.IntFunction;
import org.exacta.distribution.ScalarLaw;
import org.exacta.estimators.internal.LogConcaveLikelihoods;
import org.exacta.internal.ParticleSink;
import org.exacta.model.IndependentUnits;
import org.exacta.model.UnitLaws;
import org.exacta.model.UnitLikelihoods;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/** Sends each block of scalar latents down the fast path if it qualifies, else the general one. */
final class AdaptedScalarWeights implements UnitWeights {
  private final UnitLaws<ScalarLaw> unitLaws;
  private final UnitLikelihoods likelihoods;
  private final @Nullable NormalLatticeWeights fast;
  private final WindowedLatticeWeights general;
  private final ScalarLaw[] blockLaws;
  private @Nullable IntFunction<ScalarLaw> laws;

  AdaptedScalarWeights(IndependentUnits.Scalar units, Blocks blocks) {
    unitLaws = units.laws();
    likelihoods = units.observations().evaluator(units.groups());
    fast =
        likelihoods instanceof LogConcaveLikelihoods concave
            ? new NormalLatticeWeights(concave, blocks)
            : null;
    general = new WindowedLatticeWeights(likelihoods, blocks);
    blockLaws = new ScalarLaw[blocks.units()];
  }

  @Override
  public void setParameters(Theta theta) {
    laws = unitLaws.at(theta);
    likelihoods.setParameters(theta);
  }

  @Override
  public void draw(
      int firstUnit,
      int unitCount,
      Randomness random,
      double[] logWeights,
      @Nullable ParticleSink sink) {
    for (int u = 0; u < unitCount; u++) {
      blockLaws[u] = Objects.requireNonNull(laws).apply(firstUnit + u);
    }
    if (fast == null || !fast.tryDraw(firstUnit, unitCount, blockLaws, random, logWeights, sink)) {
      general.draw(firstUnit, unitCount, blockLaws, random, logWeights, sink);
    }
  }
}
