package org.exacta.samplers.internal.warmup;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.exacta.error.InputException;
import org.exacta.internal.math.Metric;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.likelihood.internal.PartlySampled;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.kernel.MixedKernel;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.samplers.internal.search.ModeSearch;
import org.exacta.samplers.internal.search.PosteriorModes;
import org.exacta.sampling.Correlation;
import org.exacta.sampling.Moves;
import org.exacta.sampling.Posterior;
import org.exacta.sampling.Target;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.WarmupReport;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.sampling.internal.Experience;
import org.exacta.sampling.internal.Force;
import org.exacta.sampling.internal.RunMonitor;

/**
 * Tunes pseudo-marginal Metropolis-Hastings: it searches, sets the noise, adapts and assesses. If
 * there is a gradient and the other moves do poorly, it also tunes Hamiltonian moves, and keeps
 * those that give more effective draws for their counted work.
 */
public final class WarmUp {
  /** Above this dimension independence moves seldom pay, and learning them costs its square. */
  private static final int MOST_FOR_INDEPENDENCE = 30;

  /**
   * A fixed number of iterations allows one kind of warm-up, so then the dimension alone decides.
   */
  private static final int MOST_ON_A_BUDGET = 12;

  // On a nearly normal posterior, three gradients and an estimate give about this many effective
  // draws.
  private static final double PATH_WORTH = 0.45;
  private static final int PATH_STEPS = 3;

  /**
   * The other moves' efficiency is discounted so, since a short window does not show their rare
   * stalls.
   */
  private static final double STALL_DISCOUNT = 0.6;

  /**
   * Hamiltonian moves get this share of the work where they do better. The other moves keep the
   * rest, since only they cross between modes.
   */
  private static final double LEADING_WORK = 0.95;

  /** Where an attempt has failed they get at least this, however efficient the other moves look. */
  private static final double BACKING_WORK = 0.5;

  record Result(WarmUpState state, WarmupReport report) {}

  private WarmUp() {}

  /** Returns the target, unless latents are wanted and its estimator cannot draw them. */
  public static Target target(Posterior posterior, WarmupOptions options) {
    Target target = posterior.target();
    if (options.latents() && !(target.estimator() instanceof LatentEstimator)) {
      throw new InputException(
          Message.of(
              "The estimator '%s' cannot draw latents; choose another --estimator, or leave out --latents.",
              posterior.estimatorName()));
    }
    return target;
  }

  /** Returns the fixed kernel, and the states that its chains begin from. */
  public static TunedKernel tune(
      Target given, WarmupOptions options, Correlation wanted, StreamKey key, Workers workers) {
    Streams streams = new Streams(key, 0);
    Target target = GradientCheck.checked(given, options, streams.gradientCheck(), workers);
    boolean budgeted = options.iterations().isPresent();
    boolean paths = options.moves() == Moves.AUTO && Force.exists(target);
    if ((paths
            && target.prior().dimension() > (budgeted ? MOST_ON_A_BUDGET : MOST_FOR_INDEPENDENCE))
        || (options.moves() == Moves.AUTO && target.estimator() instanceof PartlySampled)) {
      return new HamiltonianWarmUp(options, wanted, streams, workers).tune(target);
    }

    boolean failed = Experience.of(options).filter(each -> each.retunings() > 0).isPresent();
    double rival =
        !paths || budgeted
            ? 0
            : failed
                ? POSITIVE_INFINITY
                : PATH_WORTH / (1 + PATH_STEPS * new Force(target).work(target));
    Result result = run(target, options, wanted, true, rival, key, workers);
    WarmUpState state = result.state();
    TunedKernel plain =
        new TunedKernel(state.tuning().samplingKernel(), state.states(), 1, result.report());
    return efficiency(state) < rival && Force.exists(state.tuning().target())
        ? withPaths(plain, state, failed, options, workers)
        : plain;
  }

  private static double efficiency(WarmUpState state) {
    return STALL_DISCOUNT * state.evidence().efficiency();
  }

  /**
   * Tunes Hamiltonian moves on the same target, and adds them if they do better or an attempt has
   * failed.
   */
  private static TunedKernel withPaths(
      TunedKernel plain,
      WarmUpState state,
      boolean failed,
      WarmupOptions options,
      Workers workers) {
    Tuning tuning = state.tuning();
    Metric metric = Metric.of(tuning.map());

    HamiltonianState first =
        HamiltonianState.first(
            tuning.local(),
            tuning.noise(),
            ForceTuner.tune(tuning.target(), metric, state.states(), workers),
            metric,
            state.states(),
            PseudoMarginalSchedule.RENEWALS);
    HamiltonianAdaptation adaptation =
        new HamiltonianAdaptation(
            first,
            tuning.map().dimension(),
            same -> same,
            options,
            state.streams().hamiltonian(),
            workers);
    WindowDriver.Result<HamiltonianState> adapted =
        WindowDriver.run(adaptation, adaptation, workers);
    HamiltonianState paths = adapted.state();
    double work = paths.efficiency() > efficiency(state) ? LEADING_WORK : failed ? BACKING_WORK : 0;
    double share = work / (work + (1 - work) * paths.moveWork());
    WarmupReport before = plain.report();
    Map<String, Object> values = new LinkedHashMap<>(before.tuning());
    values.put("hamiltonian_share", share);
    values.putAll(paths.describe());
    return new TunedKernel(
        share > 0
            ? new MixedKernel(plain.kernel(), paths.kernel(paths.stepSize()), share)
            : plain.kernel(),
        paths.states(),
        1,
        new WarmupReport(
            before.iterations() + adapted.iterations(),
            before.particleCount(),
            before.noise(),
            before.correlation(),
            values,
            before.warnings()));
  }

  static Result run(
      Target target,
      WarmupOptions options,
      Correlation wanted,
      boolean local,
      double rival,
      StreamKey key,
      Workers workers) {
    Streams streams = new Streams(key, 0);
    NoiseTuner noise = new NoiseTuner(target, wanted, options, local, streams, workers);
    double share = PseudoMarginalAdaptation.firstIndependenceShare(options);

    // Search, and set the noise. These alternate, since more particles locate the modes better.
    PosteriorModes modes =
        ModeSearch.find(target, options, noise.correlation(0), share, streams.search(), workers);

    // Adapt the proposals, and set the noise again as the draws improve.
    PseudoMarginalSchedule schedule =
        new PseudoMarginalSchedule(
            options.iterations(),
            target.prior().dimension(),
            ParticleTuner.filtered(modes.target()));
    PseudoMarginalAdaptation adaptation =
        new PseudoMarginalAdaptation(modes, noise, schedule.learns(), rival, options, workers);
    WindowDriver.Result<WarmUpState> adapted = WindowDriver.run(adaptation, schedule, workers);

    // Assess whether the tuned chains can be trusted.
    WarmUpState state = adapted.state();
    Tuning tuning = state.tuning();
    EstimateWatch.enter(RunMonitor.Stage.NOISE);
    Map<String, Object> values = tuning.describe();
    values.put(Experience.MODES, Experience.listed(modes.centres()));
    values.put(Experience.ENDS, Experience.listed(state.ends()));
    Assessment assessment =
        new Assessment(
            tuning.target(),
            tuning.noise(),
            state.draws(),
            state.renewals().orElse(0),
            state.streams(),
            workers);
    return new Result(
        state,
        assessment.report(
            adapted.iterations(),
            values,
            modes.warnings(
                options.chains(), tuning.independenceShare() > 0 ? state.draws() : List.of())));
  }
}
