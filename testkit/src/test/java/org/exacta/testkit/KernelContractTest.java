package org.exacta.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.exacta.plugin.Sampler;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Kernel;
import org.exacta.sampling.Posterior;
import org.exacta.sampling.Target;
import org.exacta.sampling.Transition;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.WarmUpOptions;
import org.exacta.sampling.WarmUpReport;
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
    STANDS_STILL;

    @Override
    public String description() {
      return name();
    }

    @Override
    public TunedKernel warmUp(
        Posterior posterior, WarmUpOptions options, StreamKey key, Workers workers) {
      Target target = posterior.target();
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
              ChainState to =
                  target.evaluate(
                      new double[] {random.nextGaussian(), random.nextGaussian()},
                      Twin.this == KEEPS_ITS_PARTICLES
                          ? current.particles().orElseThrow().open()
                          : random);
              boolean accepted =
                  Twin.this != STANDS_STILL
                      && Math.log(random.nextOpenUniform())
                          < logWeight(target, to) - logWeight(target, from);
              return new Transition(accepted ? to : from, 0, accepted ? 1 : 0, accepted);
            }
          };
      return new TunedKernel(
          kernel,
          List.of(target.evaluate(new double[2], key.open())),
          1,
          new WarmUpReport(0, target.particleCount(), Optional.empty(), Map.of(), List.of()));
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
  }

  @ParameterizedTest
  @CsvSource({
    "REDRAWS_THE_ESTIMATE, the target is invariant, noisy-estimate",
    "LEAVES_OUT_THE_JACOBIAN, the target is invariant, exact-likelihood",
    "SWAPS_THE_PROPOSAL_RATIO, the target is invariant, exact-likelihood",
    "KEEPS_ITS_PARTICLES, the chain forgets its start, noisy-estimate",
    "STANDS_STILL, the chain moves, exact-likelihood"
  })
  void eachTwinBreaksItsPromise(Twin twin, String promise, String model) {
    String message = assertThrows(AssertionError.class, () -> run(twin)).getMessage();
    assertTrue(
        message.startsWith("Broken promise: " + promise) && message.contains(model + ", seed 1"),
        message);
  }
}
