package org.exacta.samplers.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.exacta.error.InputException;
import org.exacta.internal.math.Metric;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.likelihood.GradientEstimator;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.plugin.Sampler;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Bookmark;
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
import org.exacta.sampling.internal.Force;
import org.exacta.sampling.internal.LocalTarget;
import org.exacta.testkit.KernelContract;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The kernel contract on Hamiltonian moves, under forces that are rough, and under unsound ones.
 */
class HamiltonianKernelTest {
  private static final Metric UNIT = Metric.diagonal(new double[] {1, 1});

  enum Twin implements Sampler.Markov {
    SOUND,
    /** Most of its paths are unstable at first, and are taken again with shorter steps. */
    SOUND_WITH_LONG_STEPS,
    SOUND_AND_CORRELATED,
    SOUND_WITH_FROZEN_PARTICLES,
    FORCE_FROM_THE_PREVIOUS_MODES,
    FORCE_FROM_THE_STORED_PARTICLES,
    REDRAWS_THE_ESTIMATE;

    @Override
    public String description() {
      return name();
    }

    @Override
    public TunedKernel warmUp(
        Posterior posterior, WarmupOptions options, StreamKey key, Workers workers) {
      Target given = posterior.target();
      boolean correlates = given.estimator() instanceof CorrelatedEstimator;
      if (this == SOUND_AND_CORRELATED
          ? !correlates
          : !(posterior.model().shape() instanceof IndependentUnits)) {
        throw new InputException("One noisy model is enough.");
      }
      Target target = given.withCorrelation(correlates ? 0.6 : 0);
      Kernel kernel =
          new Kernel() {
            @Override
            public List<String> moves() {
              return List.of("hamiltonian");
            }

            @Override
            public Transition step(ChainState current, Randomness random) {
              Force force = new Force(new Target(target.prior(), force(target, current)));
              double step = Twin.this == SOUND_WITH_LONG_STEPS ? 2.5 : 0.5;
              return new HamiltonianKernel(new LocalTarget(target), force, UNIT, step, 2)
                  .step(
                      Twin.this == REDRAWS_THE_ESTIMATE
                          ? target.evaluate(current.position(), random)
                          : current,
                      random);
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

    private GradientEstimator force(Target target, ChainState current) {
      return switch (this) {
        case SOUND_WITH_FROZEN_PARTICLES -> new AtParticles(target.estimator(), StreamKey.of(1));
        case FORCE_FROM_THE_STORED_PARTICLES ->
            new AtParticles(target.estimator(), current.particles().orElseThrow());
        default -> new AtModes(this == FORCE_FROM_THE_PREVIOUS_MODES);
      };
    }
  }

  /** The score at two latents that have gone a third of the way to their conditional modes. */
  private static final class AtModes implements GradientEstimator {
    private static final double[] Y = {1.5, -0.5};
    private final double[] latents = new double[2];
    private final boolean remembers;

    AtModes(boolean remembers) {
      this.remembers = remembers;
    }

    @Override
    public double gradient(Theta theta, double[] slopes) {
      double[] p = theta.toArray();
      double variance = 1 + p[0] * p[0];
      double log = 0;
      for (int row = 0; row < Y.length; row++) {
        double from = remembers ? latents[row] : 0;
        latents[row] = from + (Y[row] - (Y[row] - p[1]) / variance - from) / 3;
        double z = (latents[row] - p[1]) / Math.sqrt(variance);
        slopes[0] += (z * z - 1) * p[0] / variance;
        slopes[1] += 3 * z / Math.sqrt(variance);
        log -= (z * z + Math.log(variance)) / 2;
      }
      return log;
    }

    @Override
    public double logEstimate(Theta theta, Randomness random) {
      throw new AssertionError("A force never accepts.");
    }
  }

  /** Differences of the estimate that one stream gives. */
  private record AtParticles(LikelihoodEstimator estimator, Bookmark particles)
      implements GradientEstimator {
    @Override
    public double gradient(Theta theta, double[] slopes) {
      double log = estimator.logEstimate(theta, particles.open());
      for (int i = 0; i < slopes.length; i++) {
        Theta near = PriorAccess.INSTANCE.with(theta, i, new double[] {theta.toArray()[i] + 1e-6});
        slopes[i] = (estimator.logEstimate(near, particles.open()) - log) / 1e-6;
      }
      return log;
    }

    @Override
    public double logEstimate(Theta theta, Randomness random) {
      throw new AssertionError("A force never accepts.");
    }
  }

  private static void run(Twin twin) {
    KernelContract contract = () -> twin;
    contract.leavesTheTargetInvariantAndMoves();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "SOUND.*")
  void aForceOfThePositionAloneKeepsTheTarget(Twin twin) {
    run(twin);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "SOUND.*")
  void eachWrongTwinDrifts(Twin twin) {
    String message = assertThrows(AssertionError.class, () -> run(twin)).getMessage();
    assertTrue(message.startsWith("Broken promise: the target is invariant"), message);
  }
}
