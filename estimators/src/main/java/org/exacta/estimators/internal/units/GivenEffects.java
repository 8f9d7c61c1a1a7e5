package org.exacta.estimators.internal.units;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.exacta.estimators.internal.regression.CrossedEffects;
import org.exacta.estimators.internal.regression.ExactRegression;
import org.exacta.estimators.internal.regression.RegressionTerms;
import org.exacta.estimators.internal.regression.Standardisation;
import org.exacta.estimators.internal.regression.StandardisationFit;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.likelihood.GradientEstimator;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.likelihood.internal.PartlySampled;
import org.exacta.model.Groups;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;

/**
 * Estimates a crossed regression's likelihood given its sampled effects, which it reads in their
 * {@link Standardisation}. The nested levels are integrated out as in any other regression.
 */
abstract class GivenEffects implements PartlySampled.Given, LatentEstimator {
  final CrossedEffects shape;
  final int[] places;
  final Standardisation standardisation;

  GivenEffects(CrossedEffects shape, int[] places, Standardisation standardisation) {
    this.shape = shape;
    this.places = places;
    this.standardisation = standardisation;
  }

  static GivenEffects of(CrossedEffects shape, Prior prior) {
    RegressionTerms terms = shape.terms();
    Groups units = terms.levels().get(0).groups();
    Standardisation none = Standardisation.none(terms, prior);
    return terms.curvature() == RegressionTerms.Curvature.QUADRATIC
        ? new Exact(shape, shape.places(), none, ExactRegression.withEffects(terms, units, prior))
        : new OnLattices(shape, shape.places(), none, RegressionEstimator.of(units, terms, prior));
  }

  /** Returns the estimator that reads the effects as they stand. It also draws latents. */
  abstract GradientEstimator nested();

  abstract GivenEffects with(Standardisation other);

  /** Returns it with another count, if it has one. */
  abstract GivenEffects withCount(int count);

  @Override
  public final int sampledCount() {
    return shape.terms().sampledCount();
  }

  @Override
  public final PartlySampled.Standardised standardisedAt(Theta typical) {
    double[] values = typical.toArray();
    standardisation.effects(typical, values);
    Theta raw = PriorAccess.INSTANCE.with(typical, 0, values);
    Standardisation fitted = new StandardisationFit(nested(), standardisation, raw).fitted();
    return new PartlySampled.Standardised(with(fitted), fitted.standardised(raw));
  }

  /**
   * Adds the log weight to a function of the effects. Where the effects overflow, the density is
   * zero.
   */
  final double weighted(Theta theta, ToDoubleFunction<Theta> logLikelihood) {
    double[] values = theta.toArray();
    double logWeight = standardisation.effects(theta, values);
    return Double.isFinite(logWeight)
        ? logWeight + logLikelihood.applyAsDouble(PriorAccess.INSTANCE.with(theta, 0, values))
        : NEGATIVE_INFINITY;
  }

  @Override
  public final double logEstimate(Theta theta, Randomness random) {
    return weighted(theta, raw -> nested().logEstimate(raw, random));
  }

  @Override
  public final double gradient(Theta theta, double[] slopes) {
    double log = weighted(theta, raw -> nested().gradient(raw, slopes));
    standardisation.pullBack(theta, slopes);
    return log;
  }

  @Override
  public final double gradientWork() {
    return nested().gradientWork();
  }

  @Override
  public final LatentDraw drawLatents(Theta theta, Bookmark particles, Randomness choice) {
    double[] values = theta.toArray();
    double logWeight = standardisation.effects(theta, values);
    LatentDraw draw =
        ((LatentEstimator) nested())
            .drawLatents(PriorAccess.INSTANCE.with(theta, 0, values), particles, choice);
    return shape.listed(
        theta,
        places,
        draw,
        Arrays.copyOfRange(values, values.length - sampledCount(), values.length),
        logWeight + draw.logEstimate());
  }

  /** The nested levels have a closed form. */
  private static final class Exact extends GivenEffects implements ExactLikelihood {
    private final ExactRegression nested;

    Exact(
        CrossedEffects shape,
        int[] places,
        Standardisation standardisation,
        ExactRegression nested) {
      super(shape, places, standardisation);
      this.nested = nested;
    }

    @Override
    GradientEstimator nested() {
      return nested;
    }

    @Override
    GivenEffects with(Standardisation other) {
      return new Exact(shape, places, other, nested);
    }

    @Override
    GivenEffects withCount(int count) {
      return this;
    }

    @Override
    public double logLikelihood(Theta theta) {
      return weighted(theta, nested::logLikelihood);
    }
  }

  /** The nested levels are integrated on lattices. */
  private static final class OnLattices extends GivenEffects
      implements ParticleEstimator, CorrelatedEstimator {
    private final RegressionEstimator nested;

    OnLattices(
        CrossedEffects shape,
        int[] places,
        Standardisation standardisation,
        RegressionEstimator nested) {
      super(shape, places, standardisation);
      this.nested = nested;
    }

    @Override
    GradientEstimator nested() {
      return nested;
    }

    @Override
    GivenEffects with(Standardisation other) {
      return new OnLattices(shape, places, other, nested);
    }

    @Override
    OnLattices withCount(int count) {
      return new OnLattices(shape, places, standardisation, nested.withParticleCount(count));
    }

    @Override
    public int particleCount() {
      return nested.particleCount();
    }

    @Override
    public ParticleEstimator withParticleCount(int count) {
      return withCount(count);
    }

    @Override
    public double work(int count) {
      return nested.work(count);
    }

    @Override
    public int mostParticles() {
      return nested.mostParticles();
    }

    @Override
    public Scheme scheme() {
      return nested.scheme();
    }

    @Override
    public int blockCount() {
      return nested.blockCount();
    }
  }
}
