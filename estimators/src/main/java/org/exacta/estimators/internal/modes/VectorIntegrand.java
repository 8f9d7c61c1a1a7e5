package org.exacta.estimators.internal.modes;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.exacta.distribution.Dirichlet;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.Law;
import org.exacta.distribution.Support;
import org.exacta.distribution.VectorDistribution;
import org.exacta.estimators.internal.array.LogisticLattice;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.internal.math.NewtonAscent;
import org.exacta.prior.internal.StickBreaking;
import org.jspecify.annotations.Nullable;

/**
 * The integrand of a vector latent.
 *
 * @param toLatent turns a value of the law into the latent. They differ for a Dirichlet, whose
 *     shares have no density of their own but whose stick-breaking fractions have
 */
public record VectorIntegrand(
    VectorDistribution law,
    UnaryOperator<double[]> toLatent,
    ToDoubleFunction<double[]> logLikelihood)
    implements UnitIntegrand {
  /** With the law's density raised to this power, a search heads for the likelihood's own peak. */
  private static final double TEMPERED = 1e-3;

  /** Two climbs that end within so many sds of each other have found one mode. */
  private static final double SAME = 1.5;

  public static boolean suits(Object law) {
    return law instanceof VectorDistribution || law instanceof Dirichlet;
  }

  /** Returns the integrand, or null if the law has no density. */
  public static @Nullable VectorIntegrand of(
      Law<double[]> law, ToDoubleFunction<double[]> logLikelihood) {
    if (law instanceof Dirichlet shares) {
      Distribution[] fractions = StickBreaking.fractions(shares).toArray(Distribution[]::new);
      return new VectorIntegrand(
          Distributions.independent(fractions), VectorIntegrand::toShares, logLikelihood);
    }
    return law instanceof VectorDistribution density
        ? new VectorIntegrand(density, value -> value, logLikelihood)
        : null;
  }

  private static double[] toShares(double[] fractions) {
    double[] shares = Arrays.copyOf(fractions, fractions.length + 1);
    shares[fractions.length] = StickBreaking.toShares(shares, 0, fractions.length);
    return shares;
  }

  /** Returns the learned mode if there is one, and otherwise searches. */
  public List<NormalFit> modes(int unit, LearnedModes.Place learned) {
    NormalFit known = learned.mode(unit, this);
    return known != null && resolvable(known) ? List.of(known) : modes();
  }

  /** Climbs from the law's centre, and from the likelihood's peak. */
  @Override
  public List<NormalFit> modes() {
    NormalFit near =
        climb(1, NormalFit.diagonal(law.searchCentre(), law.searchScales()), z -> false);
    double logMass = logMass(near);
    if (!Double.isFinite(logMass)) {
      return List.of();
    }
    Predicate<double[]> known = z -> near.distance(z) < SAME;
    double[] farStart = climb(TEMPERED, near, z -> false).centre();
    NormalFit far = known.test(farStart) ? near : climb(1, near.movedTo(farStart), known);
    boolean single =
        known.test(far.centre()) || !(logMass(far) > logMass - ModeRegions.NEGLIGIBLE_LOG_MASS);
    return (single ? Stream.of(near) : Stream.of(near, far))
        .filter(this::resolvable)
        .sorted(Comparator.comparingDouble(NormalFit::logVolume))
        .toList();
  }

  private NormalFit climb(double lawPower, NormalFit start, Predicate<double[]> known) {
    ToDoubleFunction<double[]> logValue = z -> probe(z, lawPower);
    NormalFit quick = start.climbed(logValue);
    return quick != null
        ? quick
        : NormalFit.of(NewtonAscent.climb(logValue, start.toMap(), known).map());
  }

  private double logMass(NormalFit fit) {
    return probe(fit.centre()) + fit.logVolume();
  }

  /** Returns the latent at a point of the unconstrained scales. */
  public double[] latent(double[] z) {
    double[] value = new double[z.length];
    Arrays.setAll(value, i -> law.support(i).constrain(z[i]));
    return toLatent.apply(value);
  }

  /** Returns the point of a value of the law. */
  public double[] unconstrain(double[] value) {
    double[] z = new double[value.length];
    for (int i = 0; i < z.length; i++) {
      z[i] = law.support(i).unconstrain(value[i]);
    }
    return z;
  }

  private boolean resolvable(NormalFit fit) {
    for (int i = 0; i < fit.dimension(); i++) {
      double from = fit.centre()[i];
      double to = from + fit.reach(i);
      Support support = law.support(i);
      if (!LogisticLattice.resolvable(from, to)
          || !LogisticLattice.resolvable(support.constrain(from), support.constrain(to))) {
        return false;
      }
    }
    return Double.isFinite(fit.logVolume());
  }

  @Override
  public double probe(double[] z) {
    return probe(z, 1);
  }

  private double probe(double[] z, double lawPower) {
    try {
      double value = logValue(z, lawPower);
      return value < POSITIVE_INFINITY ? value : NEGATIVE_INFINITY;
    } catch (RuntimeException e) {
      Interruption.check(e);
      return NEGATIVE_INFINITY;
    }
  }

  /** Returns the log integrand at a particle. */
  public double logValue(double[] z) {
    return logValue(z, 1);
  }

  private double logValue(double[] z, double lawPower) {
    double[] value = new double[z.length];
    double logJacobian = 0;
    for (int i = 0; i < z.length; i++) {
      Support support = law.support(i);
      value[i] = support.constrain(z[i]);
      if (!support.contains(value[i])) {
        return NEGATIVE_INFINITY;
      }
      logJacobian += support.logJacobian(z[i]);
    }
    double logDensity = law.logDensity(value) + logJacobian;
    return logDensity == NEGATIVE_INFINITY
        ? logDensity
        : lawPower * logDensity + logLikelihood.applyAsDouble(toLatent.apply(value));
  }
}
