package org.exacta.workflow.internal.check;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.exacta.error.SamplingException;
import org.exacta.model.Model;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Target;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.posterior.Fitted;
import org.exacta.workflow.internal.source.LoadedModel;

/**
 * One fit of a simulation-based calibration: parameters from the prior, data from the model, and
 * the rank of each true value among the posterior's draws (Talts et al. 2018).
 *
 * @param ranks of each parameter and then of the log likelihood, scaled to lie between 0 and 1
 * @param flat whether the log likelihood was the same at the truth and at every draw
 */
public record CalibrationFit(List<Double> ranks, boolean converged, boolean flat)
    implements Serializable {
  /** These are far fewer than a fit's effective draws, so that they are nearly independent. */
  private static final int RANKED_DRAWS = 50;

  /** Parameters from the prior, and the model of data that were drawn at them. */
  public record Simulated(Theta truth, Model model) {}

  /** Simulates a data set and fits it, by a function of the model and a seed. */
  public static CalibrationFit run(
      Function<Randomness, Simulated> simulate,
      BiFunction<Model, Long, Outcome> fit,
      StreamKey key) {
    Randomness random = key.child(0).open();
    Simulated simulated = simulate.apply(random);
    Model model = simulated.model;
    Theta truth = Fitted.theta(model.prior(), simulated.truth.toArray());
    Outcome outcome;
    try {
      outcome = fit.apply(model, random.nextLong());
    } catch (SamplingException e) {
      SamplingException placed =
          new SamplingException("On data simulated at " + truth + ": " + e.getMessage());
      placed.addSuppressed(e);
      throw placed;
    }
    Optional<Target> target =
        FitPlan.of(LoadedModel.of(model, Optional.empty()), Options.fresh()).pilotTarget();
    List<double[]> draws =
        Fitted.thetas(model.prior(), outcome.draws(), RANKED_DRAWS).stream()
            .map(theta -> quantities(theta, target, key))
            .toList();
    double[] own = quantities(truth, target, key);
    List<Double> ranks = new ArrayList<>();
    for (double value : own) {
      int i = ranks.size();
      long below = draws.stream().filter(draw -> draw[i] < value).count();
      long tied = draws.stream().filter(draw -> draw[i] == value).count();
      ranks.add((below + (tied + 1) * random.nextDouble()) / (draws.size() + 1));
    }
    boolean flat = draws.stream().allMatch(draw -> draw[own.length - 1] == own[own.length - 1]);
    return new CalibrationFit(ranks, outcome.judgement().warnings().isEmpty(), flat);
  }

  /** With its random numbers fixed, an estimate is a function of θ and the data, so it ranks. */
  private static double[] quantities(Theta theta, Optional<Target> target, StreamKey key) {
    double[] all = Arrays.copyOf(theta.toArray(), theta.toArray().length + 1);
    all[all.length - 1] =
        target.map(each -> each.logEstimate(theta, key.child(1).open())).orElse(0.0);
    return all;
  }
}
