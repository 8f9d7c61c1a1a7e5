package org.exacta.estimators.internal.units;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import org.exacta.distribution.Normal;
import org.exacta.distribution.ScalarLaw;
import org.exacta.estimators.internal.modes.LearnedModes;
import org.exacta.estimators.internal.observation.StripLikelihoods;
import org.exacta.likelihood.internal.ParticleSink;
import org.exacta.model.IndependentUnits;
import org.exacta.model.UnitLaws;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * The sums of {@code adapted} under a built-in family. A tile is one of the family's strips. It
 * goes to {@link NormalLattice} if all its laws are normal, and else to {@link
 * AdaptedScalarWeights}.
 */
final class StripSums implements UnitSums {
  /** This many units make loops long enough to vectorise, and arrays that still fit the cache. */
  private static final int LONGEST_STRIP = 384;

  /** Larger means and scales could make a latent overflow. */
  private static final double LARGEST_LAW = 1e100;

  private final IndependentUnits.Scalar units;
  private final int particles;
  private final StripLikelihoods likelihoods;
  private final NormalLattice lattice;
  private final double[] means;
  private final double[] scales;
  private @Nullable Theta theta;
  private @Nullable IntFunction<ScalarLaw> laws;
  private @Nullable UnitSums general;
  private boolean generalIsSet;

  StripSums(IndependentUnits.Scalar units, StripLikelihoods likelihoods, int particles) {
    this.units = units;
    this.likelihoods = likelihoods;
    this.particles = particles;
    means = new double[stripUnits(units)];
    scales = new double[means.length];
    lattice = new NormalLattice(likelihoods, means.length, particles);
  }

  /** Returns the length that cuts the units into the fewest strips, all about equal. */
  static int stripUnits(IndependentUnits units) {
    int unitCount = units.groups().unitCount();
    int strips = (unitCount - 1) / LONGEST_STRIP + 1;
    return (unitCount - 1) / strips + 1;
  }

  @Override
  public int tileUnits() {
    return means.length;
  }

  @Override
  public void setParameters(Theta theta) {
    this.theta = theta;
    laws = units.laws().at(theta);
    generalIsSet = false;
  }

  @Override
  public void sum(
      int first, int count, Randomness random, double[] logSums, @Nullable ParticleSink sink) {
    if (readNormals(first, count)) {
      likelihoods.load(Objects.requireNonNull(theta), first / tileUnits());
      lattice.sum(first, count, means, scales, random, logSums, sink);
      return;
    }
    UnitSums sums = general();
    double[] part = new double[sums.tileUnits()];
    for (int done = 0; done < count; done += part.length) {
      int length = Math.min(part.length, count - done);
      sums.sum(first + done, length, random, part, sink);
      System.arraycopy(part, 0, logSums, done, length);
    }
  }

  /** Reads the means and scales of a strip, or returns false if one of its laws is not normal. */
  private boolean readNormals(int first, int count) {
    int distinct = units.laws() instanceof UnitLaws.Shared ? 1 : count;
    for (int u = 0; u < distinct; u++) {
      if (!(Objects.requireNonNull(laws).apply(first + u) instanceof Normal normal
          && Math.abs(normal.mean()) + normal.standardDeviation() < LARGEST_LAW)) {
        return false;
      }
      means[u] = normal.mean();
      scales[u] = normal.standardDeviation();
    }
    Arrays.fill(means, distinct, count, means[0]);
    Arrays.fill(scales, distinct, count, scales[0]);
    return true;
  }

  private UnitSums general() {
    if (general == null) {
      general = new AdaptedScalarWeights(units, LearnedModes.NONE, particles);
    }
    if (!generalIsSet) {
      general.setParameters(Objects.requireNonNull(theta));
      generalIsSet = true;
    }
    return general;
  }
}
