package org.exacta.workflow.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.exacta.error.InputException;
import org.exacta.internal.form.ModelForm;
import org.exacta.internal.text.Message;
import org.exacta.model.Derived;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.plugin.Sampler;
import org.exacta.plugin.internal.BuiltIns;
import org.exacta.prior.Prior;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Moves;
import org.exacta.sampling.Posterior;
import org.exacta.sampling.Target;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.internal.Experience;
import org.exacta.sampling.internal.ParticleCount;
import org.exacta.workflow.internal.source.LoadedModel;

/**
 * All that is decided before a fit begins. It is immutable, and is what the sampler sees as its
 * posterior. Where the draws are kept, and on which machines they are made, is not part of it.
 *
 * @param latentLabels the names of the latents; none unless they are wanted
 * @param namedTarget the target, if the user named its estimator. It is built at once, so that it
 *     is refused before any work, whereas a default estimator may never be needed
 */
public record FitPlan(
    LoadedModel source,
    ModelForm form,
    Options options,
    Sampler sampler,
    EstimatorProvider estimator,
    Optional<Target> namedTarget,
    List<String> latentLabels,
    Derivations derived)
    implements Posterior {

  /** Past so many terms for each latent, warm-up on a graph's estimator takes minutes. */
  private static final double DENSE_WORK = 2000;

  /** The fit's independent random streams. Their order fixes a seed's draws, so add at the end. */
  public enum Stream {
    WARM_UP,
    DRAWS,
    SIMULATOR_AUDIT,
    LATENT_DRAWS,
    RESAMPLE,
    LATENT_MOMENTS,
    NOISE_AUDIT,
    SERIES_SURVEY,
    CRITICISM
  }

  /** Chooses the sampler and the estimator, and refuses options that do not suit them. */
  public static FitPlan of(LoadedModel source, Options given) {
    Model model = source.model();
    boolean readsLatents = model.derived().stream().anyMatch(Derived::readsLatents);
    Options options = readsLatents ? given.with(Option.LATENTS, true) : given;
    options.requireOneStop();
    Sampler sampler = options.plugins().sampler(options.get(Option.SAMPLER));
    Option.ALL.forEach(option -> options.requireSuits(option, sampler));
    if (readsLatents && !(sampler instanceof Sampler.Markov)) {
      throw new InputException(
          Message.of(
              "A quantity that is derived from the latents needs chains; leave out --sampler, or that quantity."));
    }
    SizeLimits.requireDraws(
        (long) options.count(Option.DRAWS).orElse(0) * options.get(Option.CHAINS));
    Optional<String> named = options.find(Option.ESTIMATOR);
    EstimatorProvider estimator =
        options
            .plugins()
            .estimator(
                model,
                named
                    .or(() -> sampler.defaultEstimator(model))
                    .or(() -> crossed(model, sampler, options)));
    Optional<Target> target = named.map(unused -> options.target(model, estimator));
    ModelForm form = ModelForm.of(model);
    List<String> labels = options.get(Option.LATENTS) ? form.latentLabels() : List.of();
    SizeLimits.requireLatents(labels.size(), options.get(Option.CHAINS));
    return new FitPlan(
        source,
        form,
        options,
        sampler,
        estimator,
        target,
        labels,
        Derivations.of(model, options.get(Option.DERIVE), labels));
  }

  private static Optional<String> crossed(Model model, Sampler sampler, Options options) {
    return Optional.of(BuiltIns.CROSSED)
        .filter(
            name ->
                sampler.name().equals(BuiltIns.DEFAULT_SAMPLER)
                    && options.get(Option.MOVES) == Moves.AUTO
                    && model.preferredEstimator().isEmpty()
                    && options.plugins().allows(name, model));
  }

  @Override
  public Model model() {
    return form.model();
  }

  public Prior prior() {
    return model().prior();
  }

  /**
   * Returns the chain files' variables. An importance sampler's chains are only a resample, and
   * have no derived ones.
   */
  public List<String> columns() {
    List<String> names = new ArrayList<>(PriorAccess.INSTANCE.reportedNames(prior()));
    names.addAll(sampler instanceof Sampler.Markov ? derived.names() : List.of());
    return names;
  }

  public WarmupOptions warmUpOptions() {
    return new WarmUpRequest(options, model());
  }

  public FitListener listener() {
    return options.listener();
  }

  public long seed() {
    return options.get(Option.SEED);
  }

  public int chains() {
    return options.get(Option.CHAINS);
  }

  @SuppressWarnings("EnumOrdinal") // The order of the streams is fixed, as their comment says.
  public StreamKey key(Stream stream) {
    StreamKey key = StreamKey.of(seed());
    return (retunings() == 0 ? key : key.child(-retunings())).child(stream.ordinal());
  }

  /** Returns how often the run has dropped its draws and tuned again. */
  public int retunings() {
    return options.find(Option.EXPERIENCE).map(Experience::retunings).orElse(0);
  }

  /** Returns the plan of the next attempt. */
  public FitPlan after(Experience experience) {
    return new FitPlan(
        source,
        form,
        options.with(Option.EXPERIENCE, experience),
        sampler,
        estimator,
        namedTarget,
        latentLabels,
        derived);
  }

  @Override
  public String estimatorName() {
    return estimator.name();
  }

  @Override
  public Target target() {
    Target target = targetAt(OptionalInt.empty());
    if (options.get(Option.CORRELATION).strength().orElse(0) > 0) {
      SizeLimits.requireStoredNormals(
          target.estimator(), (long) options.count(Option.PARTICLES).orElse(1) * chains());
    }
    if (dense(target) && !estimator.name().equals(BuiltIns.CROSSED)) {
      listener()
          .note(
              Message.of(
                  "This graph is dense, so every estimate is slow; --sampler=gibbs may be much faster."));
    }
    return target;
  }

  /** Returns the target, at a count if one is given and the estimator takes one. */
  public Target targetAt(OptionalInt particleCount) {
    return ParticleCount.at(
        namedTarget.orElseGet(() -> options.target(model(), estimator)), particleCount);
  }

  @Override
  public Optional<Target> pilotTarget() {
    try {
      EstimatorProvider usual = options.plugins().estimator(model(), Optional.empty());
      return Optional.of(new Target(prior(), usual.create(model()))).filter(each -> !dense(each));
    } catch (InputException tooCostly) {
      return Optional.empty();
    }
  }

  private boolean dense(Target target) {
    return form.coupled() && ParticleCount.work(target) > DENSE_WORK;
  }

  /** Returns the arguments of {@code exacta fit} that repeat it; none if it cannot be typed. */
  public List<String> arguments() {
    if (!source.provenance().loadable() || options.get(Option.INIT).size() > 1) {
      return List.of();
    }
    List<String> words = new ArrayList<>(source.provenance().arguments());
    words.addAll(options.pluginArguments());
    words.addAll(options.arguments());
    return words;
  }
}
