package org.exacta.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.estimators.internal.density.OwnRows;
import org.exacta.estimators.internal.density.RowDensity;
import org.exacta.estimators.internal.regression.Operation;
import org.exacta.internal.form.Generator;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * The law of a row's response. The built-in families have the names and the parameters that they
 * have in brms. It is immutable.
 */
public final class Family {
  private static final List<Family> BUILT_IN =
      Stream.of(BuiltInFamily.values()).map(BuiltInFamily::family).toList();

  /** A row's log density, for a family of your own. */
  @FunctionalInterface
  public interface LogDensity {
    /**
     * Returns log p(y | parameters), or negative infinity. Several threads call it, and it must not
     * keep the array.
     */
    double at(double y, double[] parameters);
  }

  /** A way to draw a row's response, for a family of your own. */
  @FunctionalInterface
  public interface Sampler {
    /** Draws one response, using no other source of chance. */
    double draw(double[] parameters, Randomness random);
  }

  final Optional<BuiltInFamily> builtIn;
  final ResponseKind kind;
  final Link link;
  final List<FamilyParameter> others;
  private final @Nullable LogDensity density;
  private final @Nullable Sampler sampler;

  Family(
      Optional<BuiltInFamily> builtIn,
      ResponseKind kind,
      Link link,
      List<FamilyParameter> others,
      @Nullable LogDensity density,
      @Nullable Sampler sampler) {
    this.builtIn = builtIn;
    this.kind = kind;
    this.link = link;
    this.others = others;
    this.density = density;
    this.sampler = sampler;
  }

  /**
   * Returns a built-in family with its usual link: gaussian, student, lognormal, bernoulli,
   * binomial, poisson, negbinomial, gamma, weibull, beta, cumulative, zero_inflated_poisson,
   * zero_inflated_negbinomial or hurdle_poisson.
   */
  public static Family named(String name) {
    return BUILT_IN.get(
        Names.indexOf(
            "family", name.toLowerCase(Locale.ROOT), BUILT_IN.stream().map(Family::name).toList()));
  }

  /**
   * Returns a family of your own. Its first parameter is the main predictor as it stands, with no
   * link. Coefficients and further parameters need priors, since nothing tells their scale.
   *
   * @param others the names of its further parameters. Each is a predictor if the regression has a
   *     part of that name, and otherwise one number
   */
  public static Family of(LogDensity density, String... others) {
    if (Stream.of(others).distinct().count() < others.length) {
      throw new InputException(
          "The family has the parameters " + List.of(others) + "; give each its own name.");
    }
    return new Family(
        Optional.empty(),
        ResponseKind.REAL,
        Link.IDENTITY,
        Stream.of(others).map(FamilyParameter::own).toList(),
        density,
        null);
  }

  /** Returns this family of your own with a way to draw its responses. */
  public Family withSampler(Sampler own) {
    if (builtIn.isPresent()) {
      throw new InputException(
          "The family " + name() + " draws its own responses; leave out withSampler.");
    }
    return new Family(builtIn, kind, link, others, density, own);
  }

  /** Returns this family with another link for its mean. */
  public Family withLink(Link other) {
    List<Link> allowed = builtIn.isPresent() ? kind.links : List.of(link);
    if (!allowed.contains(other)) {
      throw new InputException(
          Message.of(
              "The family %s has no %s link. Valid: %s.",
              name(),
              Names.label(other),
              allowed.stream().map(Names::label).collect(Collectors.joining(", "))));
    }
    return new Family(builtIn, kind, other, others, density, sampler);
  }

  /** Returns its name, which is {@code custom} for a family of your own. */
  public String name() {
    return builtIn.map(each -> each.name().toLowerCase(Locale.ROOT)).orElse("custom");
  }

  /** Returns the names of its parameters other than the mean, such as {@code sigma}. */
  public List<String> otherParameters() {
    return others.stream().map(FamilyParameter::name).toList();
  }

  boolean is(BuiltInFamily... any) {
    return builtIn.filter(List.of(any)::contains).isPresent();
  }

  /**
   * Returns the operations between the main predictor and the η₀ of the density. An ordinal density
   * has the link in it.
   */
  List<Operation> linkOperations(boolean nonlinear) {
    Link natural = kind.links.get(0);
    List<Operation> operations =
        new ArrayList<>(kind == ResponseKind.ORDINAL ? List.of() : link.towards(natural));
    if (natural != Link.IDENTITY && (nonlinear || !operations.isEmpty())) {
      operations.add(Operation.FINITE);
    }
    return operations;
  }

  RowDensity rows(int capacity, boolean knownErrors) {
    if (builtIn.isPresent()) {
      return builtIn.get().rows(capacity, link, knownErrors);
    }
    return new OwnRows(
        capacity,
        others.size() + 1,
        Objects.requireNonNull(density)::at,
        (parameters, random) -> {
          if (sampler == null) {
            throw Generator.lacking("Give its family withSampler.");
          }
          return sampler.draw(parameters, random);
        });
  }
}
