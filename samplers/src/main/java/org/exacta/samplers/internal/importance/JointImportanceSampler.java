package org.exacta.samplers.internal.importance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.InputException;
import org.exacta.error.SamplingException;
import org.exacta.internal.form.ModelForm;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;
import org.exacta.plugin.Sampler;
import org.exacta.plugin.internal.BuiltIns;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.importance.SharedParticles.Design;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.samplers.internal.warmup.Pilot;
import org.exacta.samplers.internal.warmup.PilotOptions;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Posterior;
import org.exacta.sampling.Target;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.WarmupReport;
import org.exacta.sampling.WeightedSource;
import org.exacta.sampling.WeightedSource.Draw;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.NoiseMeter;
import org.exacta.sampling.internal.ParticleCount;

/**
 * Registers {@code is}: importance sampling of parameters and latents from a fully factorised
 * proposal. With {@code joint} and {@code product-form} weights it is the IS and PFIS of Kuntz,
 * Crucinio and Johansen, section 3.1.
 *
 * <p>PFIS pairs every parameter draw with the same particles, so those weights share the particles'
 * error, and their spread does not show it. The whole scheme is therefore repeated independently.
 */
public final class JointImportanceSampler implements Sampler.Importance {

  /** More draws on the same particles would leave too few repeats to measure the error by. */
  private static final int MOST_SHARING = 100;

  // Every thread holds a set of particles, so the count is limited for a unit and over all units.
  private static final int MOST_PARTICLES = 1 << 14;
  private static final int MOST_STORED = 10_000_000;

  // The count grows up to this for the tails' sake; beyond it, the user is advised to use is2.
  // Joint weights are independent, so a run pools their particles, and they are tested at this too.
  private static final int TAIL_PARTICLES = 1024;

  /** The particles' error falls only with the number of repeats, so it is kept far below 1. */
  private static final double LOG_VARIANCE = 0.1;

  // The noise is pooled over the posterior, with 48 degrees of freedom.
  private static final int NOISE_POINTS = 16;
  private static final int NOISE_REPLICATES = 4;

  @Override
  public String name() {
    return "is";
  }

  @Override
  public String description() {
    return "Importance sampling of parameters and latents, with joint or product-form weights";
  }

  @Override
  public Optional<String> defaultEstimator(Model model) {
    return ModelForm.of(model).units().map(unused -> BuiltIns.PRODUCT_FORM);
  }

  @Override
  public WeightedSource warmUp(
      Posterior posterior, WarmupOptions options, StreamKey key, Workers workers) {
    Model model = posterior.model();
    if (ModelForm.of(model).exact()) {
      return new SquaredImportanceSampler().warmUp(posterior, options, key, workers);
    }
    IndependentUnits.Scalar units = ModelForm.of(model).scalarUnits().orElse(null);
    if (units == null || !BuiltIns.sharesParticles(posterior.estimatorName())) {
      throw new InputException(
          Message.of(
              "The sampler 'is' takes the estimator joint or product-form, on independent units whose latent is a number."
                  + " For any other estimator or model use --sampler=is2."));
    }
    Prior prior = model.prior();
    boolean joint = BuiltIns.weighsUnitsTogether(posterior.estimatorName());
    Map<String, Double> start =
        options.starts().isEmpty() ? options.guess() : options.starts().get(0);
    List<ScalarLaw> laws = LatentProposals.at(units, prior.constrain(prior.position(start)));
    Optional<ImportanceWeights> fromPrior = ImportanceWeights.fromPrior(prior, options);

    WarmupOptions free = new PilotOptions(options);
    Pilot pilot = Pilot.run(posterior.pilotTarget().orElseThrow(), free, key.child(0), workers);
    List<ScalarLaw> proposals =
        fromPrior.isPresent() ? laws : LatentProposals.fitted(units, pilot, key.child(1), workers);
    ImportanceWeights weights = fromPrior.orElseGet(() -> ImportanceWeights.fitted(pilot));
    return source(new Design(units, proposals, joint), weights, pilot, options, key, workers);
  }

  /** Chooses the count for accurate weights, not for a chain's efficiency, and tests the tails. */
  private static Source source(
      Design design,
      ImportanceWeights weights,
      Pilot pilot,
      WarmupOptions options,
      StreamKey key,
      Workers workers) {
    int count = options.particles().orElse(1);
    Target target = new Target(weights.prior(), ParticleEstimator.of(count, design::estimator));
    List<Theta> points = pilot.points(NOISE_POINTS);
    int most = Math.max(1, Math.min(MOST_PARTICLES, MOST_STORED / design.proposals().size()));
    boolean tuned = !design.joint() && options.tunesParticles();
    if (tuned) {
      count = enough(target, new NoiseMeter(points, NOISE_REPLICATES, key.child(2), workers), most);
    }
    TailCheck tails = new TailCheck(target, pilot, key.child(4), workers);
    if (tuned) {
      int limit = Integer.highestOneBit(Math.min(most, TAIL_PARTICLES));
      count = ParticleCount.doubledWhile(count, limit, each -> tails.missed(each).isPresent());
    }
    Optional<Theta> missed = tails.missed(design.joint() ? Math.max(count, TAIL_PARTICLES) : count);
    if (tuned && missed.isPresent() && count >= TAIL_PARTICLES) {
      throw noFixedSet(); // The run would be long, and end with a warning.
    }
    List<String> warnings = missed.map(JointImportanceSampler::tooSparse).stream().toList();
    target = target.withParticleCount(count);
    Noise noise = new NoiseMeter(points, NOISE_REPLICATES, key.child(3), workers).measure(target);
    WarmupReport report = weights.report(pilot.report(), target, Optional.of(noise), warnings);
    return new Source(design, count, weights, report, ThreadLocal.withInitial(HashMap::new));
  }

  private static String tooSparse(Theta theta) {
    return Message.of(
        "The particles are too sparse for the posterior near %s, so the weights miss that part; use --sampler=is2, or more --particles.",
        theta);
  }

  private static SamplingException noFixedSet() {
    return new SamplingException(
        Message.of("No fixed set of particles serves this whole posterior; use --sampler=is2."));
  }

  private static int enough(Target target, NoiseMeter meter, int most) {
    try {
      return new ParticleTuner(target, meter).enoughFor(LOG_VARIANCE, most);
    } catch (SamplingException e) {
      SamplingException refusal = noFixedSet();
      refusal.addSuppressed(e);
      throw refusal;
    }
  }

  private record Source(
      Design design,
      int count,
      ImportanceWeights weights,
      WarmupReport report,
      ThreadLocal<Map<Bookmark, SharedParticles>> latest)
      implements WeightedSource {
    /** PFIS makes as many parameter draws as particles, as in the paper, up to a limit. */
    @Override
    public int repeatSize() {
      return design.joint() ? 1 : Math.min(count, MOST_SHARING);
    }

    @Override
    public List<Draw> repeat(StreamKey key) {
      StreamKey stream = key.child(0);
      SharedParticles particles = new SharedParticles(design, count, stream.open());
      Target target = new Target(weights.prior(), (theta, unused) -> particles.logEstimate(theta));
      Randomness random = key.child(1).open();
      // Each state records the particles' stream, from which its latents are drawn later.
      Function<double[], ChainState> evaluate =
          position -> {
            ChainState state = target.evaluate(position, stream.open());
            return new ChainState(position, state.logPrior(), state.logEstimate(), stream);
          };
      return IntStream.range(0, repeatSize())
          .mapToObj(i -> weights.draw(random, evaluate))
          .toList();
    }

    @Override
    public LatentDraw latents(ChainState state, Randomness random) {
      Theta theta = weights.prior().constrain(state.position());
      Bookmark stream = state.particles().orElseThrow();
      // Draws come a repeat at a time, so each thread keeps the particles that it made last.
      Map<Bookmark, SharedParticles> kept = latest.get();
      kept.keySet().retainAll(Set.of(stream));
      SharedParticles particles =
          kept.computeIfAbsent(stream, each -> new SharedParticles(design, count, each.open()));
      return Faults.guarded(theta, () -> particles.drawLatents(theta, random));
    }
  }
}
