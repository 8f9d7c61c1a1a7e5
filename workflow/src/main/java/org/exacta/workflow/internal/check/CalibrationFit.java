package org.exacta.workflow.internal.check;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import org.exacta.error.InputException;
import org.exacta.error.SamplingException;
import org.exacta.model.Model;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Target;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.Options;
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

  /** Simulates a data set and fits it, by a function of the model and a seed. */
  public static CalibrationFit run(
      Prior prior,
      BiFunction<Theta, Randomness, Model> simulate,
      BiFunction<Model, Long, Outcome> fit,
      StreamKey key) {
    Randomness random = key.child(0).open();
    double[] values = prior.sample(random).toArray();
    Theta truth = theta(prior, i -> values[i]);
    Model model = Faults.guarded(truth, () -> simulate.apply(truth, random));
    if (!model.prior().equals(prior)) {
      throw new InputException(
          "The simulated model has another prior; build the prior once, and use it for every model.");
    }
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
    List<double[]> pooled = prior.names().stream().map(outcome.draws()::pooled).toList();
    List<double[]> draws = new ArrayList<>();
    for (long draw = 0; draw < RANKED_DRAWS; draw++) {
      int index = (int) (draw * pooled.get(0).length / RANKED_DRAWS);
      draws.add(quantities(theta(prior, i -> pooled.get(i)[index]), target, key));
    }
    double[] own = quantities(truth, target, key);
    List<Double> ranks = new ArrayList<>();
    for (double value : own) {
      int i = ranks.size();
      long below = draws.stream().filter(draw -> draw[i] < value).count();
      long tied = draws.stream().filter(draw -> draw[i] == value).count();
      ranks.add((below + (tied + 1) * random.nextDouble()) / (RANKED_DRAWS + 1));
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

  private static Theta theta(Prior prior, IntToDoubleFunction value) {
    Map<String, Double> values = new HashMap<>();
    prior.names().forEach(name -> values.put(name, value.applyAsDouble(values.size())));
    return prior.theta(values);
  }
}
