package org.exacta.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.plugin.Sampler;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Kernel;
import org.exacta.sampling.Posterior;
import org.exacta.sampling.Target;
import org.exacta.sampling.Transition;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.WarmupReport;
import org.exacta.sampling.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelContractTest {
  /** Independence Metropolis-Hastings with a standard normal proposal, and at most one fault. */
  enum Twin implements Sampler.Markov {
    SOUND,
    REDRAWS_THE_ESTIMATE,
    LEAVES_OUT_THE_JACOBIAN,
    SWAPS_THE_PROPOSAL_RATIO,
    KEEPS_ITS_PARTICLES,
    STANDS_STILL,
    SOUND_AND_CORRELATED,
    MOVES_ITS_NUMBERS_ON_REJECTION,
    /** Proposes the better of two moves, which is not reversible. */
    MOVES_ITS_NUMBERS_ONE_WAY;

    @Override
    public String description() {
      return name();
    }

    @Override
    public TunedKernel warmUp(
        Posterior posterior, WarmupOptions options, StreamKey key, Workers workers) {
      boolean correlated =
          compareTo(SOUND_AND_CORRELATED) >= 0
              && posterior.target().estimator() instanceof CorrelatedEstimator;
      Target target = posterior.target().withCorrelation(correlated ? 0.6 : 0);
      Kernel kernel =
          new Kernel() {
            @Override
            public List<String> moves() {
              return List.of("independence");
            }

            @Override
            public Transition step(ChainState current, Randomness random) {
              ChainState from =
                  Twin.this == REDRAWS_THE_ESTIMATE
                      ? target.evaluate(current.position(), random)
                      : current;
              double[] position = {random.nextGaussian(), random.nextGaussian()};
              ChainState to =
                  Twin.this == KEEPS_ITS_PARTICLES
                      ? target.evaluate(position, current.particles().orElseThrow().open())
                      : target.propose(from, position, random);
              if (correlated && Twin.this == MOVES_ITS_NUMBERS_ONE_WAY) {
                ChainState other = target.propose(from, position, random);
                to = other.logEstimate() > to.logEstimate() ? other : to;
              }
              boolean accepted =
                  Twin.this != STANDS_STILL
                      && Math.log(random.nextOpenUniform())
                          < logWeight(target, to) - logWeight(target, from);
              ChainState kept =
                  Twin.this == MOVES_ITS_NUMBERS_ON_REJECTION
                      ? new ChainState(
                          from.position(),
                          target.prior().logDensityAt(from.position()),
                          from.logEstimate(),
                          to.particles().orElseThrow())
                      : from;
              return new Transition(accepted ? to : kept, 0, accepted ? 1 : 0, accepted);
            }

            @Override
            public Optional<Target> estimatedTarget() {
              return Optional.of(target);
            }
          };
      return new TunedKernel(
          kernel,
          List.of(target.evaluate(new double[2], key.open())),
          1,
          new WarmupReport(0, target.particleCount(), Optional.empty(), Map.of(), List.of()));
    }

    private double logWeight(Target target, ChainState state) {
      double sum = state.logTarget();
      for (int i = 0; i < 2; i++) {
        double z = state.position()[i];
        sum += (this == SWAPS_THE_PROPOSAL_RATIO ? -1 : 1) * z * z / 2;
        sum -=
            this == LEAVES_OUT_THE_JACOBIAN
                ? target.prior().densities().get(i).support().logJacobian(z)
                : 0;
      }
      return sum;
    }
  }

  private static void run(Twin twin) {
    KernelContract contract = () -> twin;
    contract.leavesTheTargetInvariantAndMoves();
  }

  @Test
  void aSoundKernelPasses() {
    run(Twin.SOUND);
    run(Twin.SOUND_AND_CORRELATED);
  }

  @ParameterizedTest
  @CsvSource({
    "REDRAWS_THE_ESTIMATE, the target is invariant, noisy-estimate",
    "LEAVES_OUT_THE_JACOBIAN, the target is invariant, exact-likelihood",
    "SWAPS_THE_PROPOSAL_RATIO, the target is invariant, exact-likelihood",
    "KEEPS_ITS_PARTICLES, the chain forgets its start, noisy-estimate",
    "MOVES_ITS_NUMBERS_ON_REJECTION, the stored random numbers give the stored estimate, noisy-estimate",
    "MOVES_ITS_NUMBERS_ONE_WAY, the target is invariant, block-refresh",
    "STANDS_STILL, the chain moves, exact-likelihood"
  })
  void eachTwinBreaksItsPromise(Twin twin, String promise, String model) {
    String message = assertThrows(AssertionError.class, () -> run(twin)).getMessage();
    assertTrue(
        message.startsWith("Broken promise: " + promise) && message.contains(model + ", seed 1"),
        message);
  }
}
