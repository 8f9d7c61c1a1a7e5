package org.exacta.samplers.internal.warmup;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.exacta.distribution.Support;
import org.exacta.internal.math.AffineMap;
import org.exacta.samplers.internal.kernel.PseudoMarginalKernel;
import org.exacta.samplers.internal.kernel.RandomWalk;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.samplers.internal.proposal.LearningProposal;
import org.exacta.samplers.internal.proposal.MixtureProposal;
import org.exacta.sampling.Kernel;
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
    double independenceShare) {

  /** Returns the target with the least count. */
  Target target() {
    return local.base();
  }

  Kernel kernel() {
    return new PseudoMarginalKernel(
        local, new RandomWalk(map, stretch), independence, independenceShare);
  }

  Tuning withStretch(double value) {
    return new Tuning(local, noise, map, value, independence, independenceShare);
  }

  Tuning withIndependence(LearningProposal proposal, double share) {
    return new Tuning(local, noise, map, stretch, proposal, share);
  }

  Tuning withTarget(LocalTarget newTarget, Noise newNoise) {
    return new Tuning(newTarget, newNoise, map, stretch, independence, independenceShare);
  }

  /** Returns the tuning with both proposals fitted to some draws, and a new share. */
  Tuning refitted(AffineMap learned, Evidence evidence, double share) {
    // Keep the part of the step length that the new map has not absorbed.
    double growth = Math.exp((learned.logVolume() - map.logVolume()) / map.dimension());
    LearningProposal proposal =
        independence.refitted(learned, bounded(), evidence.draws(), evidence.effectiveSize());
    return new Tuning(local, noise, learned, Math.min(1, stretch / growth), proposal, share);
  }

  /** Returns the tuning with a proposal that also reaches some outskirts. */
  Tuning reaching(List<double[]> outskirts, Evidence evidence) {
    return new Tuning(
            local,
            noise,
            map,
            stretch,
            MixtureProposal.around(map, outskirts, ParticleTuner.filtered(target())),
            independenceShare)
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
