package org.exacta.samplers.internal.kernel;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.numbers.gamma.Erfc;
import org.exacta.error.ModelException;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.random.Randomness;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Transition;
import org.exacta.sampling.internal.LocalTarget;
import org.exacta.sampling.internal.Stay;

/**
 * Independence moves that keep each proposal for a time equal to its importance weight,
 *
 * <pre>
 * w = p(θ) L̂(θ) / (q(θ) c)
 * </pre>
 *
 * <p>These stays are laid end to end, and each step goes one unit further along them. That is the
 * self-regenerative chain of Sahu and Zhigljavsky (2003), with systematic rounding. It leaves
 * invariant the pseudo-marginal target, joined with a time left that is uniform from 0 to w, for
 * any constant c. Metropolis-Hastings stays about as long on average, but for a geometric time,
 * which nearly doubles the variance. If c is the evidence, a step costs one estimate on average.
 *
 * <p>The proposals need not be independent. Any chain of them that leaves q invariant gives the
 * same law.
 *
 * @param antithetic whether each proposal is {@linkplain Proposal#drawOpposite drawn opposite} the
 *     last
 * @param logEvidence log c, on the scale of the proposal's density
 */
record Regeneration(LocalTarget target, Proposal proposal, double logEvidence, boolean antithetic) {
  Transition step(ChainState current, Randomness random, Consumer<ChainState> proposals) {
    double left = Stay.of(current).orElseGet(() -> random.nextOpenUniform() * weight(current)) - 1;
    if (Double.isNaN(left)) {
      return transition(current, 0, false);
    }
    ChainState state = current;
    double[] to = current.position();
    int tries = 0;
    for (; left < 0; tries++) {
      Interruption.check();
      to = antithetic ? proposal.drawOpposite(to, random) : proposal.draw(to, random);
      double logProposal = proposal.logDensity(to);
      if (logProposal > NEGATIVE_INFINITY) {
        try {
          state = target.at(to).evaluate(to, random);
          proposals.accept(state);
          left += Math.exp(state.logTarget() - logProposal - logEvidence);
        } catch (ModelException e) {
          AbsurdProposals.rejected(
              e, target.base().prior(), current, PseudoMarginalKernel.INDEPENDENCE);
        }
      }
    }
    return transition(Stay.given(state, left), tries, tries > 0);
  }

  /** Gives NaN beyond the proposal's reach, where only a random walk comes and goes. */
  private double weight(ChainState state) {
    double logProposal = proposal.logDensity(state.position());
    return logProposal > NEGATIVE_INFINITY
        ? Math.exp(state.logTarget() - logProposal - logEvidence)
        : Double.NaN;
  }

  private static Transition transition(ChainState state, int tries, boolean moved) {
    int moves = moved ? 1 : 0;
    return new Transition(
        state,
        moves,
        List.of(new Transition.Tries(PseudoMarginalKernel.INDEPENDENCE, tries, moves)));
  }

  /**
   * Returns the share of proposals that are kept for a step or more, E min(1, w), if the proposal
   * is perfect.
   */
  static double predictedAcceptance(Noise noise) {
    double positive = 1 - noise.zeroShare();
    double sd = noise.logStandardDeviation();
    if (sd == 0 || positive == 0) {
      return positive;
    }
    // A weight that is not zero is log-normal, with mean 1 / positive.
    double shift = -Math.log(positive) / sd;
    return (Erfc.value((sd / 2 + shift) / Math.sqrt(2))
            + positive * Erfc.value((sd / 2 - shift) / Math.sqrt(2)))
        / 2;
  }
}
