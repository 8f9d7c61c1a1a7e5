package org.exacta.samplers.internal.warmup;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.exacta.distribution.Support;
import org.exacta.internal.math.AffineMap;
import org.exacta.random.Randomness;
import org.exacta.samplers.internal.kernel.PseudoMarginalKernel;
import org.exacta.samplers.internal.kernel.RandomWalk;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.samplers.internal.proposal.LearningProposal;
import org.exacta.samplers.internal.proposal.MixtureProposal;
import org.exacta.samplers.internal.proposal.ScreenedProposal;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.internal.LocalTarget;

/** Every value that warm-up adapts. It determines the kernel. The noise is that of a move. */
record Tuning(
    LocalTarget local,
    Noise noise,
    AffineMap map,
    double stretch,
    LearningProposal independence,
    double independenceShare,
    ProposalWeights weights) {
  Tuning(
      LocalTarget local,
      Noise noise,
      AffineMap map,
      double stretch,
      LearningProposal independence,
      double independenceShare) {
    this(local, noise, map, stretch, independence, independenceShare, ProposalWeights.NONE);
  }

  /** Returns the target with the least count. */
  Target target() {
    return local.base();
  }

  /**
   * Antithetic draws would flatter a window's ESS and teach it less about spreads, so only the
   * sampling has them.
   */
  PseudoMarginalKernel samplingKernel() {
    return kernel(true);
  }

  PseudoMarginalKernel kernel() {
    return kernel(false);
  }

  private PseudoMarginalKernel kernel(boolean antithetic) {
    return new PseudoMarginalKernel(
        local,
        new RandomWalk(map, stretch),
        independence,
        independenceShare,
        regenerates() ? OptionalDouble.of(weights.logEvidence()) : OptionalDouble.empty(),
        antithetic);
  }

  /** With a poor proposal, one step of regeneration could take very many estimates. */
  boolean regenerates() {
    return weights.showEvidence() && independenceShare >= 0.5 && target().correlation() == 0;
  }

  /**
   * Returns the tuning with a screen on its independence proposal, if it has kept the estimates for
   * one.
   */
  Tuning screened(Randomness random) {
    return regenerates()
        ? withIndependence(
            ScreenedProposal.fit(
                independence, weights.estimates(), weights.logEvidence(), local::multiple, random),
            independenceShare)
        : this;
  }

  Tuning seeing(ProposalWeights later) {
    return new Tuning(
        local, noise, map, stretch, independence, independenceShare, weights.and(later));
  }

  Tuning withStretch(double value) {
    return new Tuning(local, noise, map, value, independence, independenceShare, weights);
  }

  Tuning withIndependence(LearningProposal proposal, double share) {
    return new Tuning(local, noise, map, stretch, proposal, share, weights);
  }

  Tuning withTarget(LocalTarget newTarget, Noise newNoise) {
    return new Tuning(newTarget, newNoise, map, stretch, independence, independenceShare, weights);
  }

  /** Returns the tuning with both proposals fitted to some draws, and a new share. */
  Tuning refitted(AffineMap learned, Evidence evidence, double share) {
    // Keep the part of the step length that the new map has not absorbed.
    double growth = Math.exp((learned.logVolume() - map.logVolume()) / map.dimension());
    LearningProposal proposal =
        independence.refitted(learned, bounded(), evidence.draws(), evidence.effectiveSize());
    return new Tuning(
        local, noise, learned, Math.min(1, stretch / growth), proposal, share, weights);
  }

  /** Returns the tuning with a proposal that also reaches some outskirts. */
  Tuning reaching(List<double[]> outskirts, Evidence evidence) {
    return new Tuning(
            local,
            noise,
            map,
            stretch,
            MixtureProposal.around(map, outskirts, ParticleTuner.filtered(target())),
            independenceShare,
            weights)
        .refitted(map, evidence, independenceShare);
  }

  /** Returns the values for run.json. Vectors and matrices are on the unconstrained scale. */
  Map<String, Object> describe() {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("centre", map.centre());
    values.put("covariance", List.of(map.covariance()));
    values.put("random_walk_scale", stretch * RandomWalk.BEST_STEP / Math.sqrt(map.dimension()));
    values.put("independence_share", independenceShare);
    values.put("independence", independence.describe());
    values.put("regenerates", regenerates());
    values.put("count_tilted", local.isTilted());
    values.put("count_ramps", local.describe());
    return values;
  }

  /** Returns the parameters whose support has an end: the scales, rates and shares of a model. */
  private int[] bounded() {
    return IntStream.range(0, map.dimension())
        .filter(i -> !target().prior().densities().get(i).support().equals(Support.REAL))
        .toArray();
  }
}
