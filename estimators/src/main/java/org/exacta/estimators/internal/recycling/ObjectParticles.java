package org.exacta.estimators.internal.recycling;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.exacta.distribution.Law;
import org.exacta.distribution.VectorDistribution;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.model.Groups;
import org.exacta.model.IndependentUnits;
import org.exacta.model.UnitLaws;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/** Particles that are vectors or any other objects. Only vectors can have a dominating law. */
final class ObjectParticles<T> implements Particles {
  private final IndependentUnits.General<T> units;
  private final List<T> values = new ArrayList<>();
  private @Nullable IntFunction<ToDoubleFunction<T>> likelihoods;
  private @Nullable Reweighting reweighting;
  private double[] logCommon = new double[0];

  private record Reweighting(VectorDistribution common, IntFunction<?> own) {}

  ObjectParticles(IndependentUnits.General<T> units) {
    this.units = units;
  }

  @Override
  public void draw(Theta theta, int count, Randomness random) {
    likelihoods = units.at(theta);
    Law<T> law = units.laws().common().orElseThrow().apply(theta);
    values.clear();
    values.addAll(
        law instanceof Bulk.Of<T> bulk
            ? bulk.sample(random, count)
            : Collections.singleton(law.sample(random)));
    Object[] first = {values.get(0)};
    int contents = Arrays.deepHashCode(first);
    for (int j = values.size(); j < count; j++) {
      PoolBlocks.enter(random, j, count);
      values.add(law.sample(random));
    }
    // A simulator that reuses a buffer would make every particle equal to the last.
    if (Arrays.deepHashCode(first) != contents || oneOpaqueObject()) {
      throw new ModelException(
          "the simulator reuses the object that it returns. Particles are kept, so return a new object for each draw.");
    }
    if (units.laws() instanceof UnitLaws.Dominated) {
      VectorDistribution common = Domination.common(law, VectorDistribution.class);
      reweighting = new Reweighting(common, units.laws().at(theta));
      logCommon =
          values.stream()
              .mapToDouble(value -> Domination.atDraw(common.logDensity((double[]) value)))
              .toArray();
    }
  }

  /**
   * Tells whether every draw is one object with no hash code of its own. A change to it could not
   * be seen, so it is assumed to be a reused buffer.
   */
  private boolean oneOpaqueObject() {
    T first = values.get(0);
    return values.size() >= 32
        && first != null
        && !(first instanceof Enum || first.getClass().isArray())
        && first.hashCode() == System.identityHashCode(first)
        && values.stream().allMatch(first::equals);
  }

  @Override
  public void logPotentials(int unit, int count, double[] results) {
    ToDoubleFunction<T> likelihood = Objects.requireNonNull(likelihoods).apply(unit);
    if (reweighting == null) {
      Arrays.fill(results, 0, count, 0);
    } else {
      logRatios(reweighting, unit, count, results);
    }
    for (int j = 0; j < count; j++) {
      if (results[j] != NEGATIVE_INFINITY) {
        results[j] += likelihood.applyAsDouble(values.get(j));
      }
    }
  }

  private void logRatios(Reweighting laws, int unit, int count, double[] results) {
    Groups groups = units.groups();
    VectorDistribution own =
        Domination.own(laws.own().apply(unit), VectorDistribution.class, groups, unit);
    int dimension = own.searchCentre().length;
    if (dimension != laws.common().searchCentre().length) {
      throw new ModelException(
          Message.of(
              "the law of %s has %s coordinates, but the dominating law has %s. They must match.",
              groups.describe(unit), dimension, laws.common().searchCentre().length));
    }
    for (int i = 0; i < dimension; i++) {
      Domination.requireWithin(own.support(i), laws.common().support(i), groups, unit);
    }
    for (int j = 0; j < count; j++) {
      results[j] = own.logDensity((double[]) values.get(j)) - logCommon[j];
    }
  }

  @Override
  public Object get(int index) {
    return values.get(index);
  }

  @Override
  public void move(int from, int to) {
    values.set(to, values.get(from));
    if (reweighting != null) {
      logCommon[to] = logCommon[from];
    }
  }
}
