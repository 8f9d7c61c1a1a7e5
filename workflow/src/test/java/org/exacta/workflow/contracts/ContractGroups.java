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
import org.exacta.error.InputException;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.plugin.Plugin;
import org.exacta.plugin.Sampler;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Correlation;
import org.exacta.sampling.Posterior;
import org.exacta.sampling.Scan;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.Workers;
import org.exacta.testkit.EstimatorContract;
import org.exacta.testkit.KernelContract;
import org.exacta.testkit.KnownModel;
import org.exacta.testkit.SmallModels;
import org.exacta.workflow.Plugins;

/**
 * Every registered estimator and Markov sampler, as a group named after it, under the contracts
 * that plugins use. Each subclass runs all the groups.
 */
@SuppressWarnings("ClassCanBeStatic") // jqwik finds only groups that are inner classes.
abstract class ContractGroups {
  /** Tells whether the samplers are tried on one of the kernel contract's models. */
  abstract boolean includes(Model model);

  /** The contract passes over a model that the sampler refuses, but fails if it refuses all. */
  private Sampler.Markov onIncludedModels(Class<?> group) {
    Sampler.Markov sampler = (Sampler.Markov) named(Plugins.installed().samplers(), group);
    return new Sampler.Markov() {
      @Override
      public String name() {
        return sampler.name();
      }

      @Override
      public String description() {
        return sampler.description();
      }

      @Override
      public TunedKernel warmUp(
          Posterior posterior, WarmupOptions options, StreamKey key, Workers workers) {
        if (!includes(posterior.model())) {
          throw new InputException("This model is left to the full form.");
        }
        return sampler.warmUp(posterior, options, key, workers);
      }
    };
  }

  @Example
  void noneIsLeftOut() {
    Set<String> groups =
        Stream.of(ContractGroups.class.getDeclaredClasses())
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

  abstract class Chain implements KernelContract {
    @Override
    public Sampler.Markov sampler() {
      return onIncludedModels(getClass());
    }
  }

  private static <T extends Plugin> T named(List<T> plugins, Class<?> group) {
    return plugins.stream()
        .filter(each -> each.name().replace("-", "").equalsIgnoreCase(group.getSimpleName()))
        .findFirst()
        .orElseThrow();
  }

  @Group
  class Adapted extends Estimator {}

  @Group
  class AdaptedRegression extends Estimator {
    @Override
    public EstimatorProvider provider() {
      return named(Plugins.installed().estimators(), Adapted.class);
    }

    @Override
    public Arbitrary<KnownModel> models() {
      return Arbitraries.of(Regressions.all(false));
    }
  }

  @Group
  class AdaptedIntercept extends AdaptedRegression {
    @Override
    public Arbitrary<KnownModel> models() {
      return Arbitraries.of(Regressions.all(true));
    }
  }

  @Group
  class ClosedForm extends Estimator {
    @Override
    public Arbitrary<KnownModel> models() {
      return Arbitraries.of(Regressions.all(false));
    }
  }

  @Group
  class Crossed extends Estimator {
    @Override
    public Arbitrary<KnownModel> models() {
      return Arbitraries.of(CrossedRegressions.all());
    }
  }

  @Group
  class Summed extends Estimator {
    @Override
    public Arbitrary<KnownModel> models() {
      return Arbitraries.oneOf(SmallModels.finiteUnits(), DiscreteModels.counts());
    }
  }

  @Group
  class Forward extends Estimator {
    @Override
    public Arbitrary<KnownModel> models() {
      return DiscreteModels.chains();
    }
  }

  @Group
  class Kalman extends Estimator {
    @Override
    public Arbitrary<KnownModel> models() {
      return LinearSeries.single();
    }
  }

  @Group
  class Panel extends Estimator {
    @Override
    public Arbitrary<KnownModel> models() {
      return LinearSeries.panels();
    }
  }

  @Group
  class Joint extends Estimator {}

  @Group
  class ProductForm extends Estimator {}

  @Group
  class Recycled extends Estimator {}

  @Group
  class RecycledShuffled extends Estimator {}

  @Group
  class RecycledTails extends Estimator {
    @Override
    public Arbitrary<KnownModel> models() {
      return Arbitraries.integers()
          .between(-1, 1)
          .list()
          .ofMinSize(1)
          .ofMaxSize(2)
          .map(FastPaths::normalSimulator);
    }
  }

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
      return onIncludedModels(Gibbs.class);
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
