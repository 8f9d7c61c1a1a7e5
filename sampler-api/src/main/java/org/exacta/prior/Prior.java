package org.exacta.prior;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.exacta.distribution.Density;
import org.exacta.distribution.Dirichlet;
import org.exacta.distribution.Support;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.prior.internal.Correlations;
import org.exacta.prior.internal.Faults;
import org.exacta.prior.internal.StickBreaking;
import org.exacta.random.Randomness;

/**
 * The named parameters of a model, each with its own density.
 *
 * <p>Samplers move over <em>positions</em>: vectors in which each parameter has been mapped from
 * its support onto the real line. Models see only {@link Theta}.
 */
public final class Prior {
  private final ParameterNames owner;
  private final PositionMap map;
  private final BitSet transformed;
  private final List<ToDoubleFunction<Theta>> factors;

  private Prior(
      ParameterNames owner,
      PositionMap map,
      BitSet transformed,
      List<ToDoubleFunction<Theta>> factors) {
    this.owner = owner;
    this.map = map;
    this.transformed = transformed;
    this.factors = List.copyOf(factors);
  }

  Prior withStandardNormals(int count) {
    return new Prior(owner, map.withStandardNormals(count), transformed, factors);
  }

  Prior heldFor(Prior other) {
    return new Prior(
        other.owner,
        map,
        transformed,
        factors.stream()
            .<ToDoubleFunction<Theta>>map(
                factor ->
                    theta -> factor.applyAsDouble(new Theta(owner, names(), theta.toArray(), null)))
            .toList());
  }

  /** Starts a prior with no parameters. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the number of scalar parameters. The last share of a simplex is not one. */
  public int dimension() {
    return names().size();
  }

  /** Returns the names, in the order they were added. */
  public List<String> names() {
    return map.names();
  }

  List<String> reportedNames() {
    return Stream.concat(names().stream(), owner.remainders.stream().map(Parameter::name)).toList();
  }

  double[] reportedValues(double[] position) {
    if (owner.remainders.isEmpty()) {
      return values(position);
    }
    Theta theta = constrain(position);
    return DoubleStream.concat(
            DoubleStream.of(theta.toArray()), owner.remainders.stream().mapToDouble(theta::get))
        .toArray();
  }

  /** Returns the original label of each parameter whose name had to differ from it. */
  public Map<String, String> labels() {
    return Collections.unmodifiableMap(owner.labels);
  }

  /**
   * Returns the parameters' densities, in the order of {@link #names()}. That of a {@linkplain
   * #transformed transformed} parameter belongs to its base value.
   */
  public List<Density> densities() {
    return map.densities();
  }

  /**
   * Tells whether the parameter at an index is changed by a {@link Transform}, or depends on
   * others.
   */
  public boolean transformed(int index) {
    return transformed.get(index);
  }

  /** Returns the parameter values that a position stands for. */
  public Theta constrain(double[] position) {
    return new Theta(owner, names(), values(position), null);
  }

  double[] values(double[] position) {
    return map.values(position);
  }

  /**
   * Returns the log prior density of a position, Jacobian included. It is negative infinity where a
   * parameter rounds to an end of its support, so models never see such a value.
   */
  public double logDensityAt(double[] position) {
    double sum = map.logDensity(position);
    return factors.isEmpty() || sum == NEGATIVE_INFINITY
        ? sum
        : sum + logFactors(constrain(position));
  }

  double[] gradientAt(double[] position, double[] slopes) {
    double[] gradient = map.gradient(position, slopes);
    if (hasFactors()) {
      addSlopes(at -> logFactors(constrain(at)), position.clone(), gradient);
    }
    if (map.hasDependents()) {
      addSlopes(map::logDependents, position.clone(), gradient);
    }
    return gradient;
  }

  /** The term can read only the parameters that the builder added. */
  private void addSlopes(ToDoubleFunction<double[]> term, double[] position, double[] gradient) {
    double base = term.applyAsDouble(position);
    for (int i = 0; i < owner.names.size(); i++) {
      double at = position[i];
      double step = 1e-6 * Math.min(1, densities().get(i).searchScale()) + 1e-9 * Math.abs(at);
      position[i] = at + step;
      gradient[i] += (term.applyAsDouble(position) - base) / step;
      position[i] = at;
    }
  }

  /** Tells whether {@link Builder#addFactor} was used. */
  public boolean hasFactors() {
    return !factors.isEmpty();
  }

  Prior withoutFactors() {
    return new Prior(owner, map, transformed, List.of());
  }

  /**
   * Tells whether the prior can be drawn from: it has no factors, and no parameter has only a
   * density. Such a prior is normalised, so the evidence under it is right.
   */
  public boolean drawable() {
    return !hasFactors() && map.undrawable().isEmpty();
  }

  /** Draws the parameters from the prior, which must be {@link #drawable}. */
  public Theta sample(Randomness random) {
    if (!drawable()) {
      throw new InputException(
          map.undrawable()
              .map(
                  name ->
                      "The prior of '"
                          + name
                          + "' is only a density, so it cannot be drawn from; give it a law from Distributions.")
              .orElse(
                  "A prior with a factor cannot be drawn from; give the parameter a law that depends on the others instead."));
    }
    return new Theta(owner, names(), map.sample(random), null);
  }

  /** Returns the position of values that this prior gave. */
  public double[] position(Theta theta) {
    return positionOf(theta.toArray());
  }

  double[] positionOf(double[] values) {
    return map.positionOf(values);
  }

  /** Returns the place of a parameter in {@link #names()} and in positions. */
  public int indexOf(Parameter parameter) {
    return owner.indexOf(parameter);
  }

  private double logFactors(Theta theta) {
    double sum =
        Faults.guarded(
            theta, () -> factors.stream().mapToDouble(factor -> factor.applyAsDouble(theta)).sum());
    if (!(sum < POSITIVE_INFINITY)) {
      throw new ModelException(
          Message.of(
              "The log of a factor of the prior is %s at %s. Return a finite number, or negative infinity for zero.",
              sum, theta));
    }
    return sum;
  }

  /** Returns these values, which must name every parameter and lie inside the supports. */
  public Theta theta(Map<String, Double> values) {
    return new Theta(owner, names(), new NamedValues(owner, map, transformed, values).all(), null);
  }

  /** Returns the position of these values. Parameters left out take their search centre. */
  public double[] position(Map<String, Double> values) {
    return new NamedValues(owner, map, transformed, values).position();
  }

  /** Collects parameters. */
  public static final class Builder {
    private final ParameterNames owner = new ParameterNames();
    private final List<Density> densities = new ArrayList<>();
    private final List<ToDoubleFunction<Theta>> factors = new ArrayList<>();
    private final List<Transform> transforms = new ArrayList<>();
    private final BitSet transformed = new BitSet();
    private boolean built;

    private Builder() {}

    /** Adds a scalar. Its name is a letter followed by letters, digits or underscores. */
    public Parameter add(String name, Density density) {
      reserve(name);
      return append(name, density);
    }

    /**
     * Adds a scalar whose density, and perhaps its bounds, depend on the parameters added before
     * it, as in {@code theta -> uniform(0, 1 - theta.get(alpha))}.
     */
    public Parameter addDependent(String name, Function<Theta, ? extends Density> density) {
      reserve(name);
      return appendDependent(name, theta -> new Conditional.Plain(density.apply(theta)));
    }

    /** Adds a vector whose elements are independent, each with this density. */
    public VectorParameter addVector(String name, int size, Density density) {
      requireSize(name, size, 0);
      return addVector(name, Collections.nCopies(size, density));
    }

    /** Adds a vector whose elements are independent, each with a density of its own. */
    public VectorParameter addVector(String name, List<? extends Density> elementDensities) {
      reserve(name);
      return new VectorParameter(appendAll(name, elementDensities));
    }

    /**
     * Adds a vector with an element for each label, which results name as in {@code beta_north}.
     */
    public VectorParameter addVector(String name, List<String> labels, Density density) {
      return addLabelled(labels.stream().map(label -> name + "_" + label).toList(), density);
    }

    /**
     * Adds a vector whose elements are named after free text, such as column headings. Characters
     * that a name cannot hold become underscores and a clash gets a number; the label is kept.
     */
    public VectorParameter addLabelled(List<String> elementLabels, Density density) {
      requireOpen("A vector");
      List<Parameter> elements = new ArrayList<>();
      for (String label : elementLabels) {
        elements.add(add(owner.nameFor(label, elementLabels), density));
      }
      return new VectorParameter(elements);
    }

    /**
     * Adds a vector whose elements rise. Its law is that of independent draws from the density,
     * sorted. With a density on the positive numbers it is a positive ordered vector.
     */
    public VectorParameter addOrdered(String name, int size, Density density) {
      requireSize(name, size, 0);
      reserve(name);
      List<Parameter> elements = new ArrayList<>();
      for (int i = 0; i < size; i++) {
        int place = i;
        elements.add(
            appendDependent(
                name + "." + (i + 1),
                theta ->
                    new NextInOrder(
                        density,
                        place == 0 ? density.support().lower() : theta.get(elements.get(place - 1)),
                        size - place,
                        size)));
      }
      return new VectorParameter(elements);
    }

    /** Adds a vector of shares that add up to 1, such as {@code dirichlet(1, 1, 1)} gives. */
    public VectorParameter addSimplex(String name, Dirichlet law) {
      reserve(name);
      List<Parameter> shares = appendAll(name, StickBreaking.fractions(law));
      int free = shares.size();
      addTransform(shares.subList(1, free), new Shares(indexOf(shares.get(0)), free));
      shares.add(owner.appendRemainder(name + "." + (free + 1), free));
      return new VectorParameter(shares);
    }

    /**
     * Adds a correlation matrix with the LKJ law. Results name its elements {@code name_1_2} and so
     * on.
     *
     * @param concentration 1 makes all matrices equally likely, and more favours weak correlations
     */
    public MatrixParameter addCorrelations(String name, int size, double concentration) {
      requireSize(name, size, 1);
      if (!Support.POSITIVE.contains(concentration)) {
        throw new InputException(
            Message.of(
                "The concentration of %s is %s; it must be positive and finite.",
                Names.quote(name), concentration));
      }
      reserve(name);
      List<Parameter> elements = new ArrayList<>();
      for (int row = 1; row < size; row++) {
        for (int column = 0; column < row; column++) {
          // With dots, Stan's readers would take these for a whole matrix.
          String element = name + "_" + (column + 1) + "_" + (row + 1);
          reserve(element);
          elements.add(append(element, Correlations.partial(concentration, size, column)));
        }
      }
      Correlations.tie(this, size, elements);
      return new MatrixParameter(size, elements);
    }

    /**
     * Multiplies the prior by a function that can be computed exactly, given by its log: a tie
     * between parameters, or the likelihood of further data that involve no latent.
     */
    public void addFactor(ToDoubleFunction<Theta> logFactor) {
      requireOpen("A factor");
      factors.add(logFactor);
    }

    /** Returns the place that a parameter has in arrays of values, such as a transform's. */
    public int indexOf(Parameter parameter) {
      return owner.indexOf(parameter);
    }

    /**
     * Adds a transform, which follows the earlier ones and may change only the parameters listed.
     */
    public void addTransform(List<Parameter> changed, Transform transform) {
      requireOpen("A transform");
      changed.forEach(parameter -> transformed.set(indexOf(parameter)));
      transforms.add(transform);
    }

    /** Returns the prior. No parameter can be added afterwards. */
    public Prior build() {
      if (densities.isEmpty()) {
        throw new InputException("The prior has no parameters; add at least one.");
      }
      built = true;
      return new Prior(
          owner, new PositionMap(owner.names, densities, transforms), transformed, factors);
    }

    private static void requireSize(String name, int size, int least) {
      if (size < least) {
        throw new InputException(
            Message.of(
                "Parameter %s has size %s; it must be %s or more.",
                Names.quote(name), size, least));
      }
    }

    private void requireOpen(String what) {
      if (built) {
        throw new InputException(what + " was added after build(); add it before.");
      }
    }

    private void reserve(String name) {
      requireOpen("Parameter " + Names.quote(name));
      owner.reserve(name);
    }

    private Parameter append(String name, Density density) {
      densities.add(density);
      return owner.append(name);
    }

    private List<Parameter> appendAll(String name, List<? extends Density> each) {
      List<Parameter> elements = new ArrayList<>();
      for (Density density : each) {
        elements.add(append(name + "." + (elements.size() + 1), density));
      }
      return elements;
    }

    private Parameter appendDependent(String name, Function<Theta, Conditional> law) {
      PositionMap earlier = new PositionMap(owner.names, densities, transforms);
      Dependent dependent = new Dependent(owner, densities.size(), law);
      Parameter parameter =
          append(name, Dependent.Base.like(dependent.at(earlier.values(earlier.centres()))));
      addTransform(List.of(parameter), dependent);
      return parameter;
    }
  }
}
