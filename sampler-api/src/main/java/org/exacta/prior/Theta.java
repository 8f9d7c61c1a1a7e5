package org.exacta.prior;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.exacta.internal.text.Message;
import org.exacta.prior.internal.WithheldException;
import org.jspecify.annotations.Nullable;

/** An immutable value for every parameter, on the user's own scale. */
public final class Theta {
  private static final double[] NO_LATENTS = {};

  private final ParameterNames owner;
  private final List<String> names;
  private final double[] values;

  private final @Nullable IntPredicate withheld;

  // In a panel, the series that a function is serving, and its own latents.
  private final int unit;
  private final double[] latents;

  Theta(
      ParameterNames owner, List<String> names, double[] values, @Nullable IntPredicate withheld) {
    this(owner, names, values, withheld, 0, NO_LATENTS);
  }

  private Theta(
      ParameterNames owner,
      List<String> names,
      double[] values,
      @Nullable IntPredicate withheld,
      int unit,
      double[] latents) {
    this.withheld = withheld;
    this.owner = owner;
    this.names = names;
    this.values = values;
    this.unit = unit;
    this.latents = latents;
  }

  /**
   * Returns the series of a panel that this serves, numbered as in its {@code Groups}; 0 outside a
   * panel.
   */
  public int unit() {
    return unit;
  }

  /** Returns a latent of that series. */
  public double get(UnitLatent latent) {
    if (latent.index >= latents.length) {
      throw new IllegalArgumentException(
          Message.of(
              "The latent '%s' can be read only in the functions of its own series.",
              latent.name()));
    }
    return latents[latent.index];
  }

  Theta forUnit(int series, double[] itsLatents) {
    return new Theta(owner, names, values, withheld, series, itsLatents);
  }

  /** Returns the value of a parameter. */
  public double get(Parameter parameter) {
    if (parameter.owner != owner) {
      throw new IllegalArgumentException(foreign(parameter));
    }
    if (parameter.remainderOf > 0) {
      return remainder(parameter);
    }
    if (withheld != null && withheld.test(parameter.index)) {
      throw new WithheldException(parameter.name());
    }
    return values[parameter.index];
  }

  private double remainder(Parameter last) {
    double left = 1;
    for (int i = last.index; i < last.index + last.remainderOf; i++) {
      if (withheld != null && withheld.test(i)) {
        throw new WithheldException(names.get(i));
      }
      left -= values[i];
    }
    return Math.max(0, left);
  }

  /**
   * Returns the value with a name that results show, such as {@code beta.2}. A handle is faster.
   */
  public double get(String name) {
    return get(owner.named(name));
  }

  /** Returns a new array with a correlation matrix. */
  public double[][] get(MatrixParameter matrix) {
    double[][] copy = new double[matrix.size()][matrix.size()];
    for (int row = 0, next = 0; row < copy.length; row++) {
      copy[row][row] = 1;
      for (int column = 0; column < row; column++) {
        copy[row][column] = get(matrix.correlations.get(next++));
        copy[column][row] = copy[row][column];
      }
    }
    return copy;
  }

  /** Returns one element of a vector, counting from 0. */
  public double get(VectorParameter vector, int index) {
    return get(vector.element(index));
  }

  /** Returns a copy of a vector's values. */
  public double[] get(VectorParameter vector) {
    double[] copy = new double[vector.size()];
    Arrays.setAll(copy, index -> get(vector, index));
    return copy;
  }

  /** Returns the inner product of a vector of parameters with covariates of the same length. */
  public double dot(VectorParameter vector, double[] covariates) {
    if (covariates.length != vector.size()) {
      String sizes = vector.size() + " parameters by " + covariates.length + " covariates";
      throw new IllegalArgumentException("Cannot multiply " + sizes + "; the lengths must match.");
    }
    if (covariates.length == 0) {
      return 0;
    }
    boolean plain = withheld == null && vector.elements[covariates.length - 1].remainderOf == 0;
    Parameter first = vector.elements[0];
    double sum = get(first) * covariates[0];
    for (int i = 1; i < covariates.length; i++) {
      sum += (plain ? values[first.index + i] : get(vector, i)) * covariates[i];
    }
    return sum;
  }

  /** Returns a copy of all values, in the order of {@link Prior#names()}. */
  public double[] toArray() {
    for (int i = 0; withheld != null && i < values.length; i++) {
      if (withheld.test(i)) {
        throw new WithheldException(names.get(i));
      }
    }
    return values.clone();
  }

  /**
   * Returns the same values, except that reading one at these indices throws. A sampler uses this
   * to be sure that an estimate ignores some parameters.
   */
  public Theta withholding(IntPredicate indices) {
    return new Theta(owner, names, values, indices);
  }

  Theta with(int first, double... others) {
    double[] changed = values.clone();
    System.arraycopy(others, 0, changed, first, others.length);
    return new Theta(owner, names, changed, withheld);
  }

  /** Returns {@code name=value,...} at full precision, as {@code exacta estimate --at} reads it. */
  @Override
  public String toString() {
    return IntStream.range(0, values.length)
        .mapToObj(i -> names.get(i) + "=" + values[i])
        .collect(Collectors.joining(","));
  }

  static String foreign(Parameter parameter) {
    return Message.of(
        "Parameter '%s' belongs to another prior; add every parameter to one Prior.builder().",
        parameter);
  }
}
