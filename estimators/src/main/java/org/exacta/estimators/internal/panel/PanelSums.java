package org.exacta.estimators.internal.panel;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.ArraySampler;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Functions;
import org.exacta.distribution.ScalarLaw;
import org.exacta.distribution.Support;
import org.exacta.estimators.internal.filter.SeriesPass;
import org.exacta.estimators.internal.units.UnitSums;
import org.exacta.likelihood.internal.ParticleSink;
import org.exacta.model.Groups;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;
import org.exacta.random.internal.SeededRandomness;
import org.jspecify.annotations.Nullable;

/**
 * Estimates each series of a panel by importance sampling of its own latents, with a pass through
 * the series for each draw (Tran et al. 2013). The filter never sees those latents as part of its
 * state, so resampling cannot wear them out.
 *
 * <p>A latent is drawn from its law, or once its {@link PanelPlan.Aim} is known from a mixture of
 * that with a logistic at the aim, which keeps the weights bounded. The draws of each are
 * stratified.
 */
final class PanelSums implements UnitSums {
  /** The law's share of the mixture. */
  private static final double DEFENSIVE = 0.1;

  /** The logistic's scale, in widths. Its sd is 1.8 scales. */
  private static final double SCALE = 0.65;

  final SeriesPass pass;

  /** The last unit's log weights, and its latents on their unconstrained scales, for each draw. */
  final double[] logWeights;

  final double[][] positions;

  /** Is told the log weight of each draw before its pass, once that pass has run. */
  DoubleConsumer afterPass = logWeight -> {};

  private final PanelPlan plan;
  private final Groups units;
  private final double logScale;
  private final int[][] strata;
  private final SeededRandomness stream = new SeededRandomness(0, 1);
  private final List<double[]> paths = new ArrayList<>();
  private @Nullable Theta parameters;
  private @Nullable Randomness choice;
  private double logWeight;

  PanelSums(PanelPlan plan, int count) {
    this.plan = plan;
    units = plan.panel().units();
    pass = plan.kind().pass(plan.panel().series(), plan.inner(count));
    logWeights = new double[plan.outer(count)];
    positions = new double[logWeights.length][plan.panel().latents().size()];
    strata = new int[plan.panel().latents().size()][logWeights.length];
    logScale = Math.log((double) count / logWeights.length);
  }

  @Override
  public int tileUnits() {
    return 1;
  }

  @Override
  public double particleWork() {
    return (double) units.rowCount() / units.unitCount();
  }

  @Override
  public void setParameters(Theta theta) {
    parameters = theta;
  }

  @Override
  public void pickWith(Randomness random) {
    choice = random;
  }

  @Override
  public void sum(
      int unit, int count, Randomness random, double[] logSums, @Nullable ParticleSink sink) {
    random.enterBlock(unit);
    // A pass enters a block for each row, so it gets a stream of its own that takes no notice.
    stream.restart(random.nextLong(), random.nextLong());
    for (int k = 0; k < strata.length; k++) {
      Arrays.setAll(strata[k], j -> j);
      if (k > 0) {
        ArraySampler.shuffle(stream, strata[k]);
      }
    }
    paths.clear();
    double shift = stream.nextOpenUniform();
    for (int j = 0; j < logWeights.length; j++) {
      double[] latents = new double[strata.length];
      Theta theta = drawLatents(unit, j, shift, latents);
      double log =
          logWeight == NEGATIVE_INFINITY
              ? logWeight
              : pass.logEstimate(theta, stream, units.start(unit), units.end(unit), sink != null);
      afterPass.accept(logWeight);
      logWeights[j] = logWeight + log;
      if (sink != null) {
        double[] path =
            log == NEGATIVE_INFINITY
                ? new double[0]
                : pass.draw(log, Objects.requireNonNull(choice)).values();
        paths.add(MathArrays.concatenate(latents, path));
      }
    }
    if (sink != null) {
      sink.offer(unit, logWeights, 0, logWeights.length, paths::get);
    }
    logSums[0] = Functions.logSumExp(logWeights) + logScale;
  }

  /** Fills in a draw of the unit's latents, sets its log weight, and returns θ with them. */
  private Theta drawLatents(int unit, int draw, double shift, double[] latents) {
    Theta theta = Objects.requireNonNull(parameters);
    logWeight = 0;
    for (int k = 0; k < latents.length && logWeight > NEGATIVE_INFINITY; k++) {
      ScalarLaw law;
      try {
        law =
            plan.panel()
                .latents()
                .get(k)
                .law()
                .apply(PriorAccess.INSTANCE.forUnit(theta, unit, Arrays.copyOf(latents, k)));
      } catch (RuntimeException e) {
        throw Faults.in("unit", unit, e);
      }
      PanelPlan.Aim aim = plan.aims().isEmpty() ? null : plan.aims().get(unit).get(k);
      if (aim != null && aim.width() > 0 && law instanceof Distribution density) {
        // Only the first latent's shift is shared by all the draws, or the latents would not be
        // independent.
        double uniform =
            (strata[k][draw] + (k == 0 ? shift : stream.nextOpenUniform())) / logWeights.length;
        latents[k] = aimed(density, aim, uniform);
      } else {
        latents[k] = law.sample(stream);
      }
      positions[draw][k] =
          law instanceof Distribution density
              ? density.support().unconstrain(latents[k])
              : Double.NaN;
    }
    return PriorAccess.INSTANCE.forUnit(theta, unit, latents);
  }

  private double aimed(Distribution law, PanelPlan.Aim aim, double uniform) {
    Support support = law.support();
    double scale = SCALE * aim.width();
    boolean defensive = uniform <= DEFENSIVE;
    double value =
        defensive
            ? law.sample(stream)
            : support.constrain(
                aim.centre() + scale * Math.log((uniform - DEFENSIVE) / (1 - uniform)));
    if (!support.contains(value)) {
      // Only the law itself puts mass on a bound, by rounding.
      logWeight += defensive ? -Math.log(DEFENSIVE) : NEGATIVE_INFINITY;
      return value;
    }
    double z = support.unconstrain(value);
    double tail = Math.exp(-Math.abs(z - aim.centre()) / scale);
    double ratio =
        tail
            / ((1 + tail) * (1 + tail) * scale)
            / Math.exp(law.logDensity(value) + support.logJacobian(z));
    logWeight -= Math.log(DEFENSIVE + (1 - DEFENSIVE) * (tail == 0 ? 0 : ratio));
    return value;
  }
}
