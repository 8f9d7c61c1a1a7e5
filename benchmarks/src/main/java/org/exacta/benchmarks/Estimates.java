package org.exacta.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.DoubleSupplier;
import org.exacta.likelihood.GradientEstimator;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.likelihood.internal.PartlySampled;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;
import org.exacta.sampling.Target;
import org.exacta.workflow.internal.source.Registry;

/** Draws and times estimates at one point. */
final class Estimates {
  private static final int ROUNDS = 15;
  private static final long ROUND_NANOS = 200_000_000;

  private Estimates() {}

  static DoubleSupplier of(Model model, String name, int particles, Map<String, Double> at) {
    EstimatorProvider provider =
        ServiceLoader.load(EstimatorProvider.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow();
    LikelihoodEstimator estimator =
        ((ParticleEstimator) provider.create(model)).withParticleCount(particles);
    Theta theta = model.prior().theta(at);
    Randomness random = Randomness.seeded(1);
    return () -> estimator.logEstimate(theta, random);
  }

  /**
   * Returns the target that Hamiltonian moves see, with any sampled effects after the parameters.
   */
  static Target withGradient(Model model, int particles) {
    LikelihoodEstimator estimator =
        Registry.INSTALLED.estimator(model, Optional.empty()).create(model);
    if (estimator instanceof ParticleEstimator counted) {
      estimator = counted.withParticleCount(particles);
    }
    return estimator instanceof PartlySampled partly
        ? new Target(
            PriorAccess.INSTANCE.withStandardNormals(model.prior(), partly.given().sampledCount()),
            partly.given())
        : new Target(model.prior(), estimator);
  }

  /** Works out the gradient where every unconstrained value is 0. */
  static DoubleSupplier gradient(Target target) {
    int dimension = target.prior().dimension();
    Theta theta = target.prior().constrain(new double[dimension]);
    return () -> ((GradientEstimator) target.estimator()).gradient(theta, new double[dimension]);
  }

  /** Returns the time of a call in the quickest of several rounds, so after the JIT settles. */
  static double seconds(DoubleSupplier estimate) {
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      long calls = 0;
      do {
        draw(estimate);
        calls++;
      } while (System.nanoTime() - start < ROUND_NANOS);
      best = Math.min(best, (System.nanoTime() - start) / 1e9 / (double) calls);
    }
    return best;
  }

  /** Draws an estimate and looks at it, so that the JIT cannot drop the work. */
  static void draw(DoubleSupplier estimate) {
    if (Double.isNaN(estimate.getAsDouble())) {
      throw new IllegalStateException("An estimate is NaN.");
    }
  }

  /** Returns the bytes in use, after a collection. */
  static long heap() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }
}
