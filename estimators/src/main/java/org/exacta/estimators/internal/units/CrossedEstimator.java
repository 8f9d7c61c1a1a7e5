package org.exacta.estimators.internal.units;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.numbers.gamma.LogGamma;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.Functions;
import org.exacta.error.InputException;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.internal.math.GradientAscent;
import org.exacta.internal.math.Metric;
import org.exacta.internal.math.Slope;
import org.exacta.internal.math.Vectors;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.likelihood.internal.PartlySampled;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.jspecify.annotations.Nullable;

/**
 * The estimator of crossed effects. The default sampler takes it {@linkplain #given given} the
 * sampled effects. Where they too must be integrated out, it finds their mode at these parameters
 * and weighs N draws from a Student t around it:
 *
 * <pre>
 * estimate = (1/N) sum_j L̂(θ, z_j) φ(z_j) / t(z_j)
 * </pre>
 *
 * <p>Each L̂ has N points too. The posterior's tails are at most normal, so the weights are
 * bounded. Cost: about 100 gradients, and one more for each sampled effect.
 */
final class CrossedEstimator
    implements PartlySampled, ParticleEstimator, LatentEstimator, CorrelatedEstimator {
  private static final int ROUNDS = 2;

  /** The search's cost, in the draws that follow it. */
  private static final double OVERHEAD = 300;

  private final GivenEffects given;
  private final Prior extended;
  private final int count;

  /** Repeated estimates at one point, which measure the noise, share their search. */
  private volatile @Nullable Proposal latest;

  CrossedEstimator(GivenEffects given, Prior extended, int count) {
    if (count < 1) {
      throw new InputException("The particle count is " + count + "; it must be at least 1.");
    }
    this.given = given.withCount(count);
    this.extended = extended;
    this.count = count;
  }

  @Override
  public Given given() {
    return given;
  }

  @Override
  public double logEstimate(Theta theta, Randomness random) {
    return logMean(proposal(theta).draws(random));
  }

  @Override
  public LatentDraw drawLatents(Theta theta, Bookmark particles, Randomness choice) {
    Proposal proposal = proposal(theta);
    List<Draw> draws = proposal.draws(particles.open());
    double log = logMean(draws);
    if (log == NEGATIVE_INFINITY) {
      return new LatentDraw(log, new double[0]);
    }
    Draw picked =
        draws.get(
            choice.choose(
                draws.stream().mapToDouble(draw -> Math.exp(draw.logWeight - log)).toArray(),
                count));
    return new LatentDraw(
        log,
        ((LatentEstimator) proposal.estimator)
            .drawLatents(picked.point, picked.particles, choice)
            .values());
  }

  private Proposal proposal(Theta parameters) {
    Theta theta = PartlySampled.extended(extended, parameters);
    Proposal known = latest;
    Proposal proposal =
        known != null && Arrays.equals(known.theta.toArray(), theta.toArray())
            ? known
            : new Proposal(theta);
    latest = proposal;
    return proposal;
  }

  private double logMean(List<Draw> draws) {
    return draws.stream()
            .mapToDouble(Draw::logWeight)
            .reduce(NEGATIVE_INFINITY, Functions::logSumExp)
        - Math.log(count);
  }

  private record Draw(Theta point, Bookmark particles, double logWeight) {}

  /** The Student t at some parameters. It depends on them alone. */
  private final class Proposal {
    private final Theta theta;
    private final int size = given.sampledCount();
    private final int first = extended.dimension() - size;
    private final GradientAscent.Peak peak;
    private Given estimator = given;

    Proposal(Theta theta) {
      this.theta = theta;
      GradientAscent ascent = new GradientAscent(this::slope);
      Metric unit = Metric.diagonal(DoubleStream.generate(() -> 1).limit(size).toArray());
      Slope top = Slope.outside(new double[size]);
      for (int round = 0; round < ROUNDS; round++) {
        Standardised next =
            estimator.standardisedAt(PriorAccess.INSTANCE.with(theta, first, top.position()));
        estimator = next.estimator();
        top = ascent.ascend(slope(next.z()), unit, point -> false);
      }
      peak = new GradientAscent.Peak(top, top.inside() ? ascent.curvature(top, unit, 0) : unit);
    }

    private Slope slope(double[] z) {
      Interruption.check();
      double[] slopes = new double[extended.dimension()];
      double log =
          estimator.gradient(PriorAccess.INSTANCE.with(theta, first, z), slopes)
              - Vectors.dot(z, z) / 2;
      double[] gradient = Vectors.moved(Arrays.copyOfRange(slopes, first, slopes.length), -1, z);
      return Double.isFinite(log + Vectors.dot(gradient, gradient))
          ? new Slope(z, log, gradient)
          : Slope.outside(z);
    }

    List<Draw> draws(Randomness random) {
      // With the degrees of freedom in step with the dimension, the t adds little noise of its own.
      double freedom = 4 + 2.0 * size;
      double logConstant =
          LogGamma.value(freedom / 2)
              - LogGamma.value((freedom + size) / 2)
              + size / 2.0 * Math.log(freedom / 2)
              + peak.metric().logVolume();
      List<Draw> draws = new ArrayList<>();
      for (int j = 0; j < count; j++) {
        random.enterBlock(j);
        StreamKey key = StreamKey.of(random.nextLong());
        Randomness own = key.child(0).open();
        double[] t = new double[size];
        own.nextGaussians(t, 0, size);
        MathArrays.scaleInPlace(
            1 / Math.sqrt(Distributions.gamma(freedom / 2, freedom / 2).sample(own)), t);
        double[] z = Vectors.moved(peak.top().position(), 1, peak.metric().displacement(t));
        double logRatio =
            logConstant
                + (freedom + size) / 2 * Math.log1p(Vectors.dot(t, t) / freedom)
                - Vectors.dot(z, z) / 2;
        Theta point = PriorAccess.INSTANCE.with(theta, first, z);
        draws.add(
            new Draw(
                point, key.child(1), logRatio + estimator.logEstimate(point, key.child(1).open())));
      }
      return draws;
    }
  }

  @Override
  public int particleCount() {
    return count;
  }

  @Override
  public ParticleEstimator withParticleCount(int other) {
    return new CrossedEstimator(given, extended, other);
  }

  @Override
  public double overheadInParticles() {
    return OVERHEAD;
  }

  /** The work grows as the square of the count. */
  @Override
  public double work(int other) {
    return (OVERHEAD + other)
        * (given instanceof ParticleEstimator lattices ? lattices.work(other) : 1);
  }

  @Override
  public int mostParticles() {
    return 1 << 10;
  }

  @Override
  public Scheme scheme() {
    return Scheme.BLOCK_REFRESH;
  }

  @Override
  public int blockCount() {
    return count;
  }
}
