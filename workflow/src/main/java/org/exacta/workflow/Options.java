package org.exacta.workflow;

import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import org.exacta.error.InputException;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.sampling.Target;
import org.jspecify.annotations.Nullable;

/** The options that fitting and estimating share, and the checks on all of them. */
class Options {
  Plugins plugins = Plugins.installed();
  @Nullable String estimator;
  OptionalInt particles = OptionalInt.empty();
  int threads = Runtime.getRuntime().availableProcessors();
  long seed = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);

  final Target target(Model model, EstimatorProvider provider) {
    Target target = new Target(model.prior(), provider.create(model));
    particles.ifPresent(count -> Limits.requireParticles(count, target.estimator(), threads));
    return particles.isPresent() ? target.withParticleCount(particles.getAsInt()) : target;
  }

  final void setThreads(int count) {
    threads = threads(count);
  }

  static int threads(int count) {
    return Limits.atMost(Limits.MOST_THREADS, "--threads", atLeast(1, "threads", count));
  }

  static int atLeast(int least, String option, int value) {
    if (value < least) {
      throw new InputException(
          "--" + option + " is " + value + "; it must be at least " + least + ".");
    }
    return value;
  }
}
