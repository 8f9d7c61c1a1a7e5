package org.exacta.estimators;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.likelihood.UnitEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.prior.Theta;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;

/**
 * An estimator built on unit weights, made safe to share by giving each thread its own scratch
 * arrays.
 */
final class PerThread implements UnitEstimator, LatentEstimator, CorrelatedEstimator {
  /** All that defines the estimator but its particle count. */
  record Recipe(
      Function<Blocks, UnitWeights> weights,
      BiFunction<Blocks, UnitWeights, LatentEstimator> combine,
      double overheadInParticles,
      boolean rough) {}

  private record Scratch(UnitWeights weights, LatentEstimator estimator) {}

  private final IndependentUnits units;
  private final Recipe recipe;
  private final Blocks blocks;

  // One per instance on purpose: the scratch arrays belong to one model and one particle count.
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<Scratch> local;

  PerThread(IndependentUnits units, Recipe recipe, int particleCount) {
    if (particleCount < 1) {
      throw new InputException(
          "The particle count is " + particleCount + "; it must be at least 1.");
    }
    this.units = units;
    this.recipe = recipe;
    Blocks cut = new Blocks(units.groups().unitCount(), particleCount);
    blocks = cut;
    local =
        ThreadLocal.withInitial(
            () -> {
              UnitWeights weights = recipe.weights().apply(cut);
              return new Scratch(weights, recipe.combine().apply(cut, weights));
            });
  }

  @Override
  public double logEstimate(Theta theta, Randomness random) {
    return local.get().estimator().logEstimate(theta, random);
  }

  @Override
  public LatentDraw drawLatents(Theta theta, Bookmark particles, Randomness choice) {
    return local.get().estimator().drawLatents(theta, particles, choice);
  }

  @Override
  public int[] unexplained(Theta theta, Randomness random) {
    UnitWeights weights = local.get().weights();
    weights.setParameters(theta);
    double[] logWeights = blocks.perParticle();
    int width = blocks.particleCount();
    IntStream.Builder found = IntStream.builder();
    for (int first = 0; first < blocks.unitCount(); first += blocks.units()) {
      weights.draw(first, blocks.unitsFrom(first), random, logWeights, null);
      for (int u = 0; u < blocks.unitsFrom(first); u++) {
        if (Arrays.stream(logWeights, u * width, (u + 1) * width)
            .allMatch(weight -> weight == NEGATIVE_INFINITY)) {
          found.add(first + u);
        }
      }
    }
    return found.build().toArray();
  }

  @Override
  public double[] logTerms(Theta theta, Randomness random) {
    return local.get().estimator() instanceof ProductForm product
        ? product.logTerms(theta, random)
        : new double[0];
  }

  @Override
  public String describe(int unit) {
    return units.groups().describe(unit);
  }

  @Override
  public boolean rough() {
    return recipe.rough();
  }

  @Override
  public double overheadInParticles() {
    return recipe.overheadInParticles();
  }

  @Override
  public int particleCount() {
    return blocks.particleCount();
  }

  @Override
  public UnitEstimator withParticleCount(int particleCount) {
    return new PerThread(units, recipe, particleCount);
  }

  @Override
  public Scheme scheme() {
    return Scheme.BLOCK_REFRESH;
  }

  @Override
  public int blockCount() {
    return blocks.unitCount();
  }
}
