package org.exacta.testkit;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.exacta.diagnostics.Replicates;
import org.exacta.diagnostics.Unbiasedness;
import org.exacta.internal.form.ModelForm;
import org.exacta.internal.form.SeriesForm;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.likelihood.UnitEstimator;
import org.exacta.likelihood.internal.AuxiliaryVariables;
import org.exacta.prior.Theta;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;

/** Checks the optional interfaces of an estimator. A check that returns false was inconclusive. */
final class Abilities {
  private static final double ROUNDING = 1e-9;
  private static final int REPLICATES = 3000;
  private static final int MOST_PARTICLES = 2048;

  /** Eight times the particles should leave about a third of the error. */
  private static final int GROWTH = 8;

  private static final double MOST_LEFT = 0.75;

  private Abilities() {}

  static boolean particles(Trial trial) {
    if (!(trial.estimator instanceof ParticleEstimator given)) {
      return true;
    }
    int count = given.particleCount();
    ParticleEstimator more = given.withParticleCount(count + 1);
    trial.require(
        more.particleCount() == count + 1 && given.particleCount() == count,
        "withParticleCount returns a new estimator with that count",
        "the counts " + given.particleCount() + " and " + more.particleCount());
    boolean kept = more instanceof LatentEstimator == given instanceof LatentEstimator;
    trial.require(kept, "withParticleCount keeps the ability to draw latents", more.getClass());
    // While most estimates are nearly zero, the mean error stays near 1 as the noise falls.
    while (errors(trial.withParticles(count), 0, REPLICATES / 10).logMean() > Math.log(0.8)
        && count < MOST_PARTICLES) {
      count *= 4;
    }
    Replicates before = errors(trial.withParticles(count), 1, REPLICATES);
    if (before.logMean() < Math.log(1e-6)) {
      return true;
    }
    Replicates after = errors(trial.withParticles(GROWTH * count), 2, REPLICATES);
    Unbiasedness left = Unbiasedness.test(after, before, Trial.STRICTNESS);
    trial.require(
        left.lower() <= MOST_LEFT,
        "noise falls as particles are added (a bias also breaks this)",
        Message.of(
            "from %s to %s particles, the mean error was multiplied by %s",
            count, GROWTH * count, left.ratio()));
    return left.ratio() <= MOST_LEFT;
  }

  /** Returns the sizes of the relative errors, cut at 1 so that their tail is light. */
  private static Replicates errors(Trial trial, int stream, int replicates) {
    double logLikelihood = trial.known.truth().apply(trial.theta()).logLikelihood();
    ToDoubleFunction<Randomness> logEstimate = trial.logEstimates();
    DoubleUnaryOperator error = log -> Math.min(1, Math.abs(Math.expm1(log - logLikelihood)));
    return Replicates.draw(
        random -> Math.log(error.applyAsDouble(logEstimate.applyAsDouble(random))),
        trial.stream(stream).nextLong(),
        replicates);
  }

  /**
   * A chain visits particles in proportion to their estimate, so the mean of estimate × g(latents)
   * must be the likelihood times the posterior mean of g. Here g is a squared distance.
   */
  static boolean latents(Trial trial) {
    Theta theta = trial.theta();
    KnownModel.Truth truth = trial.known.truth().apply(theta);
    if (!(trial.estimator instanceof LatentEstimator estimator)) {
      return true;
    }
    int count = truth.latents().size();
    trial.require(
        count > 0, "the model of an estimator that draws latents knows their moments", "none");
    int latent = (int) (trial.seed % count);
    KnownModel.Moments exact = truth.latents().get(latent);
    boolean confirmed = true;
    for (int side : new int[] {-1, 1}) {
      double from = exact.mean() + side * (Math.sqrt(exact.variance()) + 0.1);
      ToDoubleFunction<LatentDraw> distance =
          side < 0
              ? draw -> Math.pow(draw.value(latent) - from, 2)
              : draw -> Math.pow(draw.mean(latent) - from, 2) + draw.variance(latent);
      ToDoubleFunction<Randomness> weighted =
          random -> {
            Bookmark particles = random.bookmark();
            double log = estimator.logEstimate(theta, random);
            if (log == NEGATIVE_INFINITY) {
              return log;
            }
            LatentDraw draw = estimator.drawLatents(theta, particles, random);
            double again = draw.logEstimate();
            trial.require(agree(log, again), "drawLatents makes the same estimate again", again);
            trial.require(draw.size() == count, "drawLatents gives every latent", draw.size());
            return log + Math.log(distance.applyAsDouble(draw));
          };
      String promise =
          Message.of(
              "weighted by the estimate, the %s of latent %s follow its posterior",
              side < 0 ? "values" : "moments", latent + 1);
      double expected = Math.pow(exact.mean() - from, 2) + exact.variance();
      confirmed &=
          trial.confirmsMean(promise, weighted, truth.logLikelihood() + Math.log(expected));
    }
    return confirmed;
  }

  /** The numbers are first read at another point, where the estimate may take more or fewer. */
  static boolean correlation(Trial trial) {
    if (!(trial.estimator instanceof CorrelatedEstimator given)) {
      return true;
    }
    Theta theta = trial.theta();
    Theta before = trial.movedAlong(0);
    CorrelatedEstimator estimator = given.smoothed(Optional.of(before));
    return trial.confirmsMean(
        "after a correlated move, the smoothed estimate is unbiased",
        random -> {
          Randomness first = AuxiliaryVariables.fresh(estimator, random);
          AuxiliaryVariables numbers = (AuxiliaryVariables) first.bookmark();
          estimator.logEstimate(before, first);
          Randomness second = numbers.moved(0.7, random);
          Bookmark moved = second.bookmark();
          double log = estimator.logEstimate(theta, second);
          if (estimator instanceof LatentEstimator latents && log > NEGATIVE_INFINITY) {
            double again = latents.drawLatents(theta, moved, random).logEstimate();
            String promise = "drawLatents makes the same estimate from correlated numbers";
            trial.require(agree(log, again), promise, again);
          }
          return log;
        },
        trial.known.truth().apply(theta).logLikelihood());
  }

  static void units(Trial trial) {
    ModelForm form = ModelForm.of(trial.known.model());
    int rows = form.series().map(SeriesForm::termCount).orElse(0);
    int count = form.units().map(units -> units.groups().unitCount()).orElse(rows);
    if (count == 0 || !(trial.estimator instanceof UnitEstimator estimator)) {
      return;
    }
    Theta theta = trial.theta();
    int excess = 0;
    for (int i = 0; i < REPLICATES; i++) {
      double log = estimator.logEstimate(theta, trial.stream(i));
      double[] terms = estimator.logTerms(theta, trial.stream(i));
      if (terms.length > 0 && !(terms.length == count && agree(log, Arrays.stream(terms).sum()))) {
        throw trial.broken(
            "the units' log terms add up to the log estimate",
            Arrays.toString(terms) + " against " + log);
      }
      int[] unexplained = estimator.unexplained(theta, trial.stream(i));
      for (int unit : unexplained) {
        boolean named = unit >= 0 && unit < count && !estimator.describe(unit).isBlank();
        trial.require(named, "an unexplained unit exists and has a name", unit);
      }
      excess += (unexplained.length > 0 ? 1 : 0) - (log == NEGATIVE_INFINITY ? 1 : 0);
    }
    // Hoeffding's bound, for a sum of terms between -1 and 1.
    trial.require(
        excess <= Math.sqrt(-2 * REPLICATES * Math.log(Trial.STRICTNESS.falseAlarmRate())),
        "units are unexplained no more often than the estimate is zero",
        excess + " more times in " + REPLICATES);
  }

  static void exactness(Trial trial) {
    if (trial.estimator instanceof ExactLikelihood exact) {
      double log = exact.logLikelihood(trial.theta());
      trial.require(
          agree(log, trial.known.truth().apply(trial.theta()).logLikelihood())
              && agree(log, exact.logEstimate(trial.theta(), trial.stream(0))),
          "an exact likelihood is the true one, with no noise",
          log);
    }
  }

  private static boolean agree(double first, double second) {
    return first == second
        || (Double.isFinite(first) && Math.abs(first - second) <= ROUNDING * (1 + Math.abs(first)));
  }
}
