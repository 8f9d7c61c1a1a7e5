package org.exacta.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.model.internal.RowFactors;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;

/**
 * Latent numbers that are independent given the parameters, tied by factors that each involve a few
 * of them: nested effects, or a chain or tree of latents.
 *
 * <pre>
 * likelihood = E[ prod_f  factor_f(theta, x_f) ],   x_i ~ law_i(theta)
 * </pre>
 *
 * <pre>{@code
 * LatentGraph.Builder graph = LatentGraph.builder();
 * Effect school = graph.effect("school", schools, theta -> normal(0, theta.get(outer)));
 * Effect room = graph.effect("room", rooms.within(schools), theta -> normal(0, theta.get(inner)));
 * graph.observe(poissonLog(counts, (theta, row) -> theta.get(intercept)), school, room);
 * return graph.withPrior(prior.build());
 * }</pre>
 *
 * @param effects their latents are numbered consecutively, in this order
 */
public record LatentGraph(List<Effect> effects, List<Sums> sums, List<Factor> factors)
    implements Shape {

  /** Copies the lists. */
  public LatentGraph {
    effects = List.copyOf(effects);
    sums = List.copyOf(sums);
    factors = List.copyOf(factors);
  }

  /** Starts a graph with no latents. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the number of latents. */
  public int latentCount() {
    return effects.stream().mapToInt(effect -> effect.groups().unitCount()).sum();
  }

  @Override
  public String description() {
    return Message.of("a factor graph of %,d latents", latentCount());
  }

  /** One latent for each group of rows. Its first has the index {@code first} in the graph. */
  public record Effect(String name, Groups groups, UnitLaws<ScalarLaw> laws, int first) {
    /** Returns a unit's latent. */
    public Latent latent(int unit) {
      return new Latent(this, Objects.checkIndex(unit, groups.unitCount()));
    }
  }

  /** A handle on one latent. */
  public record Latent(Effect effect, int unit) {
    /** Returns its place among all latents of the graph. */
    public int index() {
      return effect.first() + unit;
    }
  }

  /** Rows that see the sum of their effects. Rows that share every latent form one factor. */
  public record Sums(Observations observations, Groups cells, List<Effect> effects) {}

  /** A factor of any form. */
  public record Factor(String name, List<Latent> latents, LogFactor function) {}

  /** The log of a factor. */
  @FunctionalInterface
  public interface LogFactor {
    /** Returns it, or negative infinity. The latents are in the order given; do not keep them. */
    double at(Theta theta, double[] latents);
  }

  /** Collects latents and factors. The functions given are called from several threads at once. */
  public static final class Builder {
    private final Map<String, Effect> effects = new LinkedHashMap<>();
    private final List<Sums> sums = new ArrayList<>();
    private final List<Factor> factors = new ArrayList<>();
    private int latentCount;

    private Builder() {}

    /** Adds a latent for each group of rows, all from one law. */
    public Effect effect(String name, Groups groups, Function<Theta, ScalarLaw> law) {
      return add(name, groups, new UnitLaws.Shared<>(law));
    }

    /** Adds a latent for each group of rows, each from a law of its own. */
    public Effect effect(String name, Groups groups, UnitFunction<ScalarLaw> law) {
      return add(name, groups, new UnitLaws.Separate<>(law));
    }

    /** Adds a single latent. */
    public Latent latent(String name, Function<Theta, ScalarLaw> law) {
      return effect(name, Groups.of(List.of("")), law).latent(0);
    }

    /** Observes the rows through a family, whose latent is the sum of the row's effects. */
    public void observe(Observations observations, Effect... summed) {
      Groups cells = cells(summed);
      LatentModel.requireSameRows(observations, cells);
      if (sums.stream().anyMatch(each -> each.observations().equals(observations))) {
        throw new InputException(
            "The same rows are observed twice, which counts the data twice; list all their effects in one call to observe.");
      }
      sums.add(new Sums(observations, cells, List.of(summed)));
    }

    /** Observes the rows through any log likelihood of the row's effects, in the order given. */
    public void observe(RowLikelihood<double[]> likelihood, Effect... seen) {
      Groups cells = cells(seen);
      List<int[]> units = Stream.of(seen).map(effect -> effect.groups().unitOfEachRow()).toList();
      for (int each = 0; each < cells.unitCount(); each++) {
        int cell = each;
        int row = cells.row(cells.start(cell));
        Latent[] own = new Latent[seen.length];
        Arrays.setAll(own, i -> seen[i].latent(units.get(i)[row]));
        LogFactor log = (theta, latents) -> cells.logLikelihood(likelihood, theta, cell, latents);
        factor(RowFactors.PREFIX + cells.describe(cell), log, own);
      }
    }

    /** Multiplies the likelihood by a function of some latents. Errors use the name. */
    public void factor(String name, LogFactor function, Latent... latents) {
      Stream.of(latents).forEach(latent -> requireOwn(latent.effect()));
      if (latents.length == 0
          || Stream.of(latents).mapToInt(Latent::index).distinct().count() < latents.length) {
        throw new InputException(
            "The factor " + Names.quote(name) + " needs at least one latent, and each only once.");
      }
      factors.add(new Factor(name, List.of(latents), function));
    }

    /** Returns the finished model. */
    public Model withPrior(Prior prior) {
      if (sums.isEmpty() && factors.isEmpty()) {
        throw new InputException("The graph has no factors; call observe or factor first.");
      }
      Set<String> unused = new LinkedHashSet<>(effects.keySet());
      sums.forEach(each -> each.effects().forEach(effect -> unused.remove(effect.name())));
      factors.forEach(
          each -> each.latents().forEach(latent -> unused.remove(latent.effect().name())));
      if (!unused.isEmpty()) {
        String name = Names.quote(unused.iterator().next());
        throw new InputException(
            "Nothing depends on the latent "
                + name
                + "; list it in observe or factor, or remove it.");
      }
      return Model.of(prior, new LatentGraph(List.copyOf(effects.values()), sums, factors));
    }

    private Effect add(String name, Groups groups, UnitLaws<ScalarLaw> laws) {
      if (groups.rowCount() == 0) {
        throw new InputException(
            "The effect " + Names.quote(name) + " has no rows; give it at least one row of data.");
      }
      Effect effect = new Effect(name, groups, laws, latentCount);
      if (effects.putIfAbsent(name, effect) != null) {
        throw new InputException(
            "The latent " + Names.quote(name) + " is added twice; rename one.");
      }
      latentCount += groups.unitCount();
      return effect;
    }

    /** Groups the rows that have the same latent in every one of these effects. */
    private Groups cells(Effect[] seen) {
      if (seen.length == 0 || Stream.of(seen).map(Effect::name).distinct().count() < seen.length) {
        throw new InputException("Observations need at least one effect, and each only once.");
      }
      Stream.of(seen).forEach(this::requireOwn);
      Groups cells = seen[0].groups();
      for (int i = 1; i < seen.length; i++) {
        Groups inner = seen[i].groups();
        Groups both = inner.within(cells);
        cells = both.unitCount() == inner.unitCount() ? inner : both;
      }
      return cells;
    }

    private void requireOwn(Effect effect) {
      if (!effect.equals(effects.get(effect.name()))) {
        throw new InputException(
            "The latent "
                + Names.quote(effect.name())
                + " belongs to another graph; add every latent to one LatentGraph.builder().");
      }
    }
  }
}
