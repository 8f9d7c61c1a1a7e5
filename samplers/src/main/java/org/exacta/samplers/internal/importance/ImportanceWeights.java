package org.exacta.samplers.internal.importance;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.exacta.error.ModelException;
import org.exacta.prior.Prior;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;
import org.exacta.samplers.internal.proposal.FittedProposal;
import org.exacta.samplers.internal.warmup.Pilot;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Noise;
import org.exacta.sampling.ProposalKind;
import org.exacta.sampling.Target;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.WarmupReport;
import org.exacta.sampling.WeightedSource.Draw;

/**
 * Draws parameters from a proposal q, and gives them the weight prior(θ) L̂(θ) / q(θ), whose mean
 * is the evidence.
 *
 * <p>A heavy-tailed q sometimes draws absurd values, at which a simulator may crawl or a formula
 * overflow. Beyond the proposal's reach, a draw whose prior is below {@code logPriorFloor} is kept
 * with probability prior / floor and its weight is divided by that, which leaves the mean unchanged
 * (Russian roulette). A fault out there counts as zero.
 */
record ImportanceWeights(Prior prior, FittedProposal proposal, double logPriorFloor) {
  /** The floor is this far below the least log prior in the pilot, where hardly any mass can be. */
  private static final double FLOOR_DEPTH = 30;

  /** Returns the weights of draws from the prior, if the user asked for those. */
  static Optional<ImportanceWeights> fromPrior(Prior prior, WarmupOptions options) {
    return options.proposal() == ProposalKind.PRIOR
        ? Optional.of(new ImportanceWeights(prior, PriorProposal.of(prior), NEGATIVE_INFINITY))
        : Optional.empty();
  }

  static ImportanceWeights fitted(Pilot pilot) {
    Prior prior = pilot.target().prior();
    double least = pilot.positions().stream().mapToDouble(prior::logDensityAt).min().orElseThrow();
    FittedProposal proposal = pilot.proposal();
    if (PriorAccess.INSTANCE.withoutFactors(prior).drawable()) {
      proposal = new DefensiveMixture(proposal, PriorProposal.of(prior));
    }
    return new ImportanceWeights(prior, proposal, least - FLOOR_DEPTH);
  }

  /** Makes a draw, given a way to evaluate a position whose prior is not zero. */
  Draw draw(Randomness random, Function<double[], ChainState> evaluate) {
    double[] position = proposal.draw(random);
    Draw zero =
        new Draw(new ChainState(position, NEGATIVE_INFINITY, NEGATIVE_INFINITY), NEGATIVE_INFINITY);
    boolean near = proposal.reaches(position);
    try {
      double logPrior = prior.logDensityAt(position);
      double logProposal =
          logPrior == NEGATIVE_INFINITY ? logPrior : proposal.normalisedLogDensity(position);
      double logKept = near ? 0 : Math.min(0, logPrior - logPriorFloor);
      if (!Double.isFinite(logProposal)
          || (logKept < 0 && Math.log(random.nextOpenUniform()) > logKept)) {
        return zero;
      }
      ChainState state = evaluate.apply(position);
      return new Draw(state, state.logTarget() - logProposal - logKept);
    } catch (ModelException e) {
      if (near) {
        throw e;
      }
      return zero;
    }
  }

  /** Returns the report of a sampler with this proposal, adding to the warnings of its pilot. */
  WarmupReport report(WarmupReport pilot, Target target, Optional<Noise> noise, List<String> more) {
    List<String> warnings = Stream.concat(pilot.warnings().stream(), more.stream()).toList();
    return new WarmupReport(
        pilot.iterations(), target.particleCount(), noise, proposal.describe(), warnings);
  }
}
