package org.exacta.samplers.internal.joint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.memo.Codec;
import org.exacta.internal.memo.Memo;
import org.exacta.internal.text.Message;
import org.exacta.model.Block;
import org.exacta.model.Model;
import org.exacta.plugin.Sampler;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.warmup.Pilot;
import org.exacta.samplers.internal.warmup.WarmUp;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Posterior;
import org.exacta.sampling.Target;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.ParticleCount;

/**
 * Registers {@code gibbs}. Its chains hold the latents, unless the model has a pseudo-marginal
 * block or no latents that can be evaluated; then they hold an estimate.
 */
public final class GibbsSampler implements Sampler.Markov {
  private static final int PROBE_STREAM = -1;
  private static final int START_STREAM = 0;
  private static final int SWEEP_STREAM = 1;
  private static final int CONDITIONAL_CHECK_STREAM = 2;
  private static final int REACH_CHECK_STREAM = 3;

  @Override
  public String name() {
    return "gibbs";
  }

  @Override
  public String description() {
    return "Updates blocks in turn: exact conditionals, Metropolis steps, or pseudo-marginal steps";
  }

  @Override
  public boolean hasBlocks() {
    return true;
  }

  @Override
  public TunedKernel warmUp(
      Posterior posterior, WarmupOptions options, StreamKey key, Workers workers) {
    Model model = posterior.model();
    List<Block> blocks = model.blocks();
    boolean pseudoMarginal =
        blocks.stream().anyMatch(b -> b instanceof Block.Metropolis m && m.pseudoMarginal());
    boolean allExact =
        blocks.stream().noneMatch(Block.Metropolis.class::isInstance)
            && Sweeps.leftOver(model.prior(), blocks).size() == 0;
    Optional<JointSpace> joint = pseudoMarginal ? Optional.empty() : JointSpace.of(model);
    boolean evaluable = joint.isPresent() && joint.get().lawsAre(model, JointDensity::evaluable);
    if (joint.isPresent() && (evaluable || allExact)) {
      return withLatents(posterior, joint.get(), evaluable, options, key, workers);
    }
    if (blocks.stream().anyMatch(Block.ExactLatents.class::isInstance)) {
      throw new InputException(
          pseudoMarginal
              ? "A pseudo-marginal block integrates the latents out, so no other block can draw them; remove one of the two."
              : "A block draws the latents, but the model gives no density for them, which a Metropolis step needs."
                  + " Give every parameter an exact conditional, or remove that block.");
    }
    return withEstimate(posterior, options, key, workers);
  }

  private static TunedKernel withLatents(
      Posterior posterior,
      JointSpace space,
      boolean evaluable,
      WarmupOptions options,
      StreamKey key,
      Workers workers) {
    Model model = posterior.model();
    JointStarts starts =
        JointStarts.find(posterior, space, options, key.child(START_STREAM), workers);
    if (!evaluable) {
      options.note(
          Message.of(
              "The latents have no density, so your conditionals cannot be checked; compare with --sampler=pseudo-marginal."));
    }
    GibbsKernel kernel =
        new GibbsKernel(space, Sweeps.joint(space, model.blocks()), options.scan());
    int sweeps = options.iterations().orElse(SweepAdaptation.SWEEPS);
    SweepAdaptation.State tuned =
        new SweepAdaptation(kernel, starts.states(), Noise.NONE, key.child(SWEEP_STREAM), workers)
            .run(sweeps);
    List<String> warnings = new ArrayList<>(evaluable ? checkConditionals(tuned, key) : List.of());
    if (warnings.isEmpty()) {
      StreamKey reachKey = key.child(REACH_CHECK_STREAM);
      warnings.addAll(ReachCheck.warnings(model, tuned, starts.estimator(), reachKey, workers));
    }
    warnings.addAll(starts.warnings());
    return tuned.toKernel(1, sweeps, OptionalInt.empty(), Optional.empty(), warnings);
  }

  private static TunedKernel withEstimate(
      Posterior posterior, WarmupOptions options, StreamKey key, Workers workers) {
    Model model = posterior.model();
    Target target = WarmUp.target(posterior, options);
    Stream<Block> exactBlocks = model.blocks().stream().filter(Block.Exact.class::isInstance);
    Set<Integer> exact = Set.copyOf(Subset.of(model.prior(), exactBlocks).indices());
    if (!exact.isEmpty()) {
      // This refuses before the pilot what the first sweep would refuse after it.
      new MarginalSpace(target, exact)
          .logEstimate(model.prior().position(model.guess()), key.child(PROBE_STREAM).open());
    }
    Pilot pilot = Pilot.run(target, options, key.child(START_STREAM), workers);
    Noise noise = pilot.report().noise().orElseThrow();
    // What the pilot has learned depends on every parameter, and the estimate must ignore the exact
    // ones.
    Target counted =
        exact.isEmpty() ? pilot.target() : ParticleCount.at(target, pilot.target().particleCount());
    MarginalSpace space = new MarginalSpace(counted, exact);
    List<Update> updates = Sweeps.marginal(space, model.blocks(), pilot.map());
    GibbsKernel kernel = new GibbsKernel(space, updates, options.scan());
    int sweeps = options.iterations().orElse(SweepAdaptation.SWEEPS);
    SweepAdaptation.State tuned =
        new SweepAdaptation(kernel, pilot.states(), noise, key.child(SWEEP_STREAM), workers)
            .run(sweeps);
    List<String> warnings = new ArrayList<>(checkConditionals(tuned, key));
    warnings.addAll(pilot.report().warnings());
    return tuned.toKernel(1, sweeps, pilot.report().particleCount(), Optional.of(noise), warnings);
  }

  private static List<String> checkConditionals(SweepAdaptation.State tuned, StreamKey key) {
    StreamKey checkKey = key.child(CONDITIONAL_CHECK_STREAM);
    return Memo.recall(
        Codec.TEXT.list(),
        () -> ConditionalCheck.warnings(tuned.kernel().updates(), tuned.states().get(0), checkKey));
  }
}
