package org.exacta.estimators.internal;

import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;

/** What the built-in providers share. Each allows the models of one shape, or some of them. */
public abstract class BuiltInProvider implements EstimatorProvider {
  private final String name;
  private final Class<?> shape;
  private final String description;

  protected BuiltInProvider(String name, Class<?> shape, String description) {
    this.name = name;
    this.shape = shape;
    this.description = description;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public boolean allows(Model model) {
    return shape.isInstance(model.shape());
  }

  /** Returns the point at which a provider looks at a model's laws, to see what kind they are. */
  protected static Theta guess(Model model) {
    return model.prior().constrain(model.prior().position(model.guess()));
  }

  /**
   * Tests the laws of independent units at the guess. Where a law later changes its kind, the
   * weights cope with it.
   */
  protected static boolean anyLaw(Model model, Predicate<Object> test) {
    IndependentUnits units = (IndependentUnits) model.shape();
    Theta theta = guess(model);
    try {
      IntFunction<?> laws = units.laws().at(theta);
      return IntStream.range(0, units.groups().unitCount()).mapToObj(laws).anyMatch(test);
    } catch (RuntimeException e) {
      throw Faults.thrownAt(theta, e);
    }
  }
}
