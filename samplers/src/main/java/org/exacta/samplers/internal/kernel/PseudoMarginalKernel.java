package org.exacta.samplers.internal.kernel;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.exacta.error.ModelException;
import org.exacta.random.Randomness;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Transition;
import org.exacta.sampling.internal.LocalTarget;
import org.exacta.sampling.internal.RetunableKernel;

/**
 * Metropolis-Hastings with an estimate L̂ in place of the likelihood, also called GIMH. A move from
 * θ to θ' is accepted with probability
 *
 * <pre>
 * min(1, p(θ') L̂(θ') q(θ | θ') / (p(θ) L̂(θ) q(θ' | θ)))
 * </pre>
 *
 * <p>L̂(θ) is the estimate stored when θ was accepted. The chain's marginal in θ is then the exact
 * posterior (Andrieu and Roberts 2009). Kuntz et al. print the ratio with the two q swapped. The
 * ratio is the same when L̂(θ') is correlated with L̂(θ), since the random numbers move reversibly
 * for their own law.
 *
 * @param logEvidence if it is roughly known, independence moves are made by {@link Regeneration}
 *     instead. That needs independent estimates
 * @param antithetic whether regeneration draws each proposal opposite the last
 */
public record PseudoMarginalKernel(
    LocalTarget localTarget,
    Proposal walk,
    Proposal independence,
    double independenceShare,
    OptionalDouble logEvidence,
    boolean antithetic)
    implements RetunableKernel {
  public static final int WALK = 0;
  public static final int INDEPENDENCE = 1;

  /** Creates a kernel whose moves are all of Metropolis-Hastings. */
  public PseudoMarginalKernel(
      LocalTarget localTarget, Proposal walk, Proposal independence, double independenceShare) {
    this(localTarget, walk, independence, independenceShare, OptionalDouble.empty(), false);
  }

  @Override
  public List<String> moves() {
    return List.of("random-walk", "independence");
  }

  @Override
  public Transition step(ChainState current, Randomness random) {
    return step(current, random, proposed -> {});
  }

  /** Takes a step, and hands over each independence proposal that got an estimate. */
  public Transition step(ChainState current, Randomness random, Consumer<ChainState> proposals) {
    int move = random.choose(new double[] {1 - independenceShare, independenceShare}, 2);
    if (move == INDEPENDENCE && logEvidence.isPresent()) {
      return new Regeneration(localTarget, independence, logEvidence.getAsDouble(), antithetic)
          .step(current, random, proposals);
    }
    Proposal proposal = move == WALK ? walk : independence;
    double[] from = current.position();
    double[] to = proposal.draw(from, random);
    double logCorrection = proposal.logCorrection(from, to);
    if (logCorrection == NEGATIVE_INFINITY) {
      return new Transition(current, move, 0, false);
    }
    ChainState proposed;
    try {
      proposed = localTarget.at(to).propose(current, to, random);
    } catch (ModelException e) {
      return AbsurdProposals.rejected(e, localTarget.base().prior(), current, move);
    }
    if (move == INDEPENDENCE) {
      proposals.accept(proposed);
    }
    double probability =
        Math.exp(Math.min(0, proposed.logTarget() - current.logTarget() + logCorrection));
    boolean accepted = random.choose(new double[] {1 - probability, probability}, 2) == 1;
    return new Transition(accepted ? proposed : current, move, probability, accepted);
  }

  @Override
  public OptionalDouble predictedAcceptance(int move, Noise noise) {
    return OptionalDouble.of(
        move == WALK && walk instanceof RandomWalk steps
            ? RandomWalk.predictedAcceptance(steps.map().dimension(), steps.stretch(), noise)
            : logEvidence.isPresent()
                ? Regeneration.predictedAcceptance(noise)
                : RandomWalk.acceptanceAt(0, noise));
  }

  @Override
  public double logProposalDensity(double[] position) {
    return independence.logDensity(position);
  }
}
