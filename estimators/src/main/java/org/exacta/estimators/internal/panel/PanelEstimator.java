package org.exacta.estimators.internal.panel;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.exacta.distribution.Functions;
import org.exacta.estimators.internal.units.ProductFormEstimator;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.internal.form.RowProfiler;
import org.exacta.likelihood.UnitEstimator;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.model.Groups;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/**
 * The product of {@link PanelSums}. It is a product over units, so block refresh, threads and
 * per-unit terms apply.
 */
final class PanelEstimator extends ProductFormEstimator implements LearningEstimator, RowProfiler {
  /** Roughly what a pass costs besides its particles, in particles. */
  private static final double PASS_COST = 16;

  // Aims are learned at so many posterior draws, with at least so many particles.
  private static final int PILOTS = 16;
  private static final int LEAST_PILOT_COUNT = 256;

  private final PanelPlan plan;

  PanelEstimator(PanelPlan plan, boolean rough, int count) {
    super(plan.panel().units(), each -> new PanelSums(plan, each), 1, rough, count);
    this.plan = plan;
  }

  @Override
  public double work(int count) {
    return plan.exact() ? count + 1 : count + PASS_COST * plan.outer(count);
  }

  /** An exact pass varies smoothly with its unit's numbers; a filter does not, once θ has moved. */
  @Override
  public boolean gainsFromCorrelation() {
    return plan.exact();
  }

  @Override
  public LearningEstimator tunedTo(
      List<Theta> draws, Function<Supplier<double[]>, double[]> journal) {
    int latents = plan.panel().latents().size();
    if (latents == 0) {
      return this;
    }
    // The second round starts from the first's aims, so it resolves a latent that is far narrower
    // than its law.
    PanelPlan tuned = plan;
    for (int round = 0; round < 2; round++) {
      PanelPlan before = tuned;
      double[] found = journal.apply(() -> moments(before, draws));
      List<List<PanelPlan.Aim>> aims =
          IntStream.range(0, found.length / (2 * latents))
              .mapToObj(
                  unit ->
                      IntStream.range(unit * latents, (unit + 1) * latents)
                          .mapToObj(i -> new PanelPlan.Aim(found[2 * i], found[2 * i + 1]))
                          .toList())
              .toList();
      tuned = new PanelPlan(plan.panel(), plan.kind(), plan.exact(), aims);
    }
    return new PanelEstimator(tuned, rough(), particleCount());
  }

  /** Returns the mean and the sd of each latent of each unit, over the posterior. */
  private double[] moments(PanelPlan given, List<Theta> draws) {
    int latents = plan.panel().latents().size();
    double[] sums = new double[2 * latents * blockCount()];
    double[] totals = new double[blockCount()];
    double[] logSum = new double[1];
    PanelSums pilot = new PanelSums(given, Math.max(particleCount(), LEAST_PILOT_COUNT));
    for (int i = 0; i < PILOTS; i++) {
      Randomness random = Randomness.seeded(i);
      pilot.setParameters(draws.get(i * draws.size() / PILOTS));
      for (int unit = 0; unit < totals.length; unit++) {
        Interruption.check();
        try {
          pilot.sum(unit, 1, random, logSum, null);
        } catch (RuntimeException e) {
          Interruption.check(e);
          continue; // A fault is reported if a chain meets it.
        }
        double logTotal = Functions.logSumExp(pilot.logWeights);
        for (int j = 0; j < pilot.logWeights.length; j++) {
          double share = Math.exp(pilot.logWeights[j] - logTotal);
          totals[unit] += share > 0 ? share : 0;
          for (int k = 0; k < latents && share > 0; k++) {
            sums[2 * (unit * latents + k)] += share * pilot.positions[j][k];
            sums[2 * (unit * latents + k) + 1] +=
                share * pilot.positions[j][k] * pilot.positions[j][k];
          }
        }
      }
    }
    for (int i = 0; i < sums.length; i += 2) {
      sums[i] /= totals[i / 2 / latents];
      sums[i + 1] = Math.sqrt(sums[i + 1] / totals[i / 2 / latents] - sums[i] * sums[i]);
    }
    return sums;
  }

  /**
   * A row's factor is the growth of its unit's estimate, summed over the draws of the unit's
   * latents.
   */
  @Override
  public Rows rows(Theta theta, Randomness random) {
    Groups units = plan.panel().units();
    PanelSums sums = new PanelSums(plan, particleCount());
    sums.setParameters(theta);
    double[] logTotals = new double[units.rowCount()];
    double[] shares = new double[logTotals.length];
    Arrays.fill(logTotals, NEGATIVE_INFINITY);
    for (int unit = 0; unit < units.unitCount(); unit++) {
      int from = units.start(unit);
      int to = units.end(unit);
      sums.afterPass =
          logWeight -> {
            for (int t = from;
                t < to && (logWeight += sums.pass.logFactors[t]) > NEGATIVE_INFINITY;
                t++) {
              logTotals[t] = Functions.logSumExp(logTotals[t], logWeight);
              shares[t] +=
                  Math.exp(logWeight - logTotals[t]) * (sums.pass.effectiveShares[t] - shares[t]);
            }
          };
      sums.sum(unit, 1, random, new double[1], null);
      for (int t = to - 1; t >= from; t--) {
        logTotals[t] -= t == from ? Math.log(sums.logWeights.length) : logTotals[t - 1];
      }
    }
    return new Rows(
        logTotals,
        shares,
        (double) sums.pass.dropped / Math.max(1, sums.pass.moves),
        sums.pass.variance / Math.pow(sums.logWeights.length, 2));
  }

  @Override
  public UnitEstimator withParticleCount(int count) {
    return new PanelEstimator(plan, rough(), count);
  }

  @Override
  public boolean filters() {
    return !plan.exact();
  }
}
