package org.exacta.workflow.contracts;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.Group;
import net.jqwik.api.Tag;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.plugin.Plugin;
import org.exacta.plugin.Sampler;
import org.exacta.sampling.Correlation;
import org.exacta.sampling.Scan;
import org.exacta.sampling.WarmupOptions;
import org.exacta.testkit.EstimatorContract;
import org.exacta.testkit.KernelContract;
import org.exacta.testkit.KnownModel;
import org.exacta.testkit.SmallModels;
import org.exacta.workflow.Plugins;

/** Every registered estimator and Markov sampler, through the contracts that plugins use. */
@Tag("long")
@SuppressWarnings("ClassCanBeStatic") // jqwik finds only groups that are inner classes.
class BuiltInContractsTest {
  abstract static class Estimator implements EstimatorContract {
    @Override
    public EstimatorProvider provider() {
      return named(Plugins.installed().estimators(), getClass());
    }

    @Override
    public Arbitrary<KnownModel> models() {
      return Arbitraries.oneOf(SmallModels.all(), FastPaths.models());
    }
  }

  abstract static class Chain implements KernelContract {
    @Override
    public Sampler.Markov sampler() {
      return (Sampler.Markov) named(Plugins.installed().samplers(), getClass());
    }
  }

  private static <T extends Plugin> T named(List<T> plugins, Class<?> group) {
    return plugins.stream()
        .filter(each -> each.name().replace("-", "").equalsIgnoreCase(group.getSimpleName()))
        .findFirst()
        .orElseThrow();
  }

  @Example
  void noneIsLeftOut() {
    Set<String> groups =
        Stream.of(BuiltInContractsTest.class.getDeclaredClasses())
            .map(each -> each.getSimpleName().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    assertEquals(
        List.of(),
        Stream.<Plugin>concat(
                Plugins.installed().estimators().stream(),
                Plugins.installed().samplers().stream().filter(Sampler.Markov.class::isInstance))
            .map(Plugin::name)
            .filter(name -> !groups.contains(name.replace("-", "")))
            .toList());
  }

  @Group
  class Adapted extends Estimator {}

  @Group
  class Joint extends Estimator {}

  @Group
  class ProductForm extends Estimator {}

  @Group
  class Recycled extends Estimator {}

  @Group
  class RecycledShuffled extends Estimator {}

  @Group
  class Permanent extends Estimator {}

  @Group
  class Tensor extends Estimator {}

  @Group
  class ParticleFilter extends Estimator {}

  @Group
  class AdaptedFilter extends Estimator {
    @Override
    public Arbitrary<KnownModel> models() {
      return Arbitraries.of(0.1, -1.0, 2.5).map(FastPaths::volatility);
    }
  }

  @Group
  class Own extends Estimator {
    @Override
    public Arbitrary<KnownModel> models() {
      return Arbitraries.of(true, false).map(FastPaths::own);
    }
  }

  @Group
  class PseudoMarginal extends Chain {}

  @Group
  class Rwm extends Chain {}

  @Group
  class Gibbs extends Chain {}

  @Group
  class RandomScan implements KernelContract {
    @Override
    public Sampler.Markov sampler() {
      return (Sampler.Markov) named(Plugins.installed().samplers(), Gibbs.class);
    }

    @Override
    public WarmupOptions options() {
      return new WarmupOptions() {
        @Override
        public int chains() {
          return 2;
        }

        @Override
        public Scan scan() {
          return Scan.RANDOM;
        }
      };
    }
  }

  /** The sampler refuses all the contract's models but those for the two schemes. */
  @Group
  class Correlated implements KernelContract {
    @Override
    public Sampler.Markov sampler() {
      return (Sampler.Markov) named(Plugins.installed().samplers(), PseudoMarginal.class);
    }

    @Override
    public WarmupOptions options() {
      return new WarmupOptions() {
        @Override
        public int chains() {
          return 2;
        }

        @Override
        public Correlation correlation() {
          return Correlation.of(0.6);
        }
      };
    }
  }
}
