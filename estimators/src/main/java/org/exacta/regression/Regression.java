package org.exacta.regression;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;

/**
 * A regression or mixed model, as a script that any table with the right columns can be given to.
 * It is immutable. Parameters have the names that brms gives them, and default priors that
 * docs/regression.md explains.
 *
 * <pre>{@code
 * Regression.of(Family.named("poisson"), Response.of("count"), Design.of("dose").withEffects(Design.of("dose"), "patient"))
 *     .withPrior("b", "normal", 0, 2.5)
 * }</pre>
 */
public final class Regression implements ModelScript {
  /** The name of the part that predicts a linear mean. */
  static final String MAIN = "";

  final Family family;
  final Response response;
  final Optional<Expression> nonlinearMean;
  final Map<String, Design> parts;
  final Map<String, PriorLaw> priors;
  private final boolean dropsMissing;

  private Regression(
      Family family,
      Response response,
      Optional<Expression> nonlinearMean,
      Map<String, Design> parts,
      Map<String, PriorLaw> priors,
      boolean dropsMissing) {
    this.family = family;
    this.response = response;
    this.nonlinearMean = nonlinearMean;
    this.parts = parts;
    this.priors = priors;
    this.dropsMissing = dropsMissing;
  }

  /** Returns the regression whose mean, through the family's link, is a linear predictor. */
  public static Regression of(Family family, Response response, Design mean) {
    return new Regression(family, response, Optional.empty(), Map.of(MAIN, mean), Map.of(), false);
  }

  /**
   * Returns the regression whose mean, through the link, is an expression. Each name in it is a
   * {@linkplain #withPart part}, or else a column.
   */
  public static Regression nonlinear(Family family, Response response, Expression mean) {
    return new Regression(family, response, Optional.of(mean), Map.of(), Map.of(), false);
  }

  /**
   * Adds a predictor for another parameter of the family, such as {@code sigma} or {@code zi}, or
   * for a name in a nonlinear mean.
   */
  public Regression withPart(String name, Design design) {
    List<String> valid =
        Stream.concat(
                family.otherParameters().stream(),
                nonlinearMean.stream().flatMap(Expression::variables))
            .distinct()
            .toList();
    if (!valid.contains(name)) {
      throw new InputException(
          Message.of(
                  "The part %s is %s of the family %s. %s%s",
                  Names.quote(name),
                  nonlinearMean.isPresent()
                      ? "neither a name in the mean nor a parameter"
                      : "not a parameter",
                  family.name(),
                  Names.suggestion(name, valid),
                  valid.isEmpty()
                      ? "It has only its mean."
                      : "Valid: " + Names.some(valid, 12) + ".")
              + (nonlinearMean.isPresent()
                  ? ""
                  : Message.of(" If the mean is an expression in it, add --nonlinear.")));
    }
    return new Regression(
        family, response, nonlinearMean, with(parts, "part", name, design), priors, dropsMissing);
  }

  /**
   * Sets a prior, which is cut to the parameter's support.
   *
   * @param target a class such as {@code b}, a class and a part such as {@code b_zi}, or one
   *     parameter's name; the most specific wins
   * @param law one of normal, student_t, cauchy, double_exponential, logistic, exponential, gamma,
   *     inv_gamma, lognormal, weibull, beta, uniform and lkj, with Stan's arguments
   */
  public Regression withPrior(String target, String law, double... arguments) {
    return new Regression(
        family,
        response,
        nonlinearMean,
        parts,
        with(priors, "prior of", target, PriorLaw.of(law, arguments)),
        dropsMissing);
  }

  /** Leaves out the rows in which a column that it reads is missing, instead of refusing them. */
  public Regression dropMissing() {
    return new Regression(family, response, nonlinearMean, parts, priors, true);
  }

  private static <T> Map<String, T> with(Map<String, T> map, String kind, String key, T value) {
    Map<String, T> more = new LinkedHashMap<>(map);
    if (more.put(key, value) != null) {
      throw new InputException(
          "The " + kind + " " + Names.quote(key) + " is given twice; give it once.");
    }
    return more;
  }

  @Override
  public Model define(Inputs data) {
    return assemble(data).model();
  }

  private Assembly assemble(Inputs data) {
    Stream<String> inMean =
        nonlinearMean.stream()
            .flatMap(Expression::variables)
            .filter(name -> !parts.containsKey(name));
    List<String> columns =
        Stream.of(response.columns(), inMean, parts.values().stream().flatMap(Design::columns))
            .flatMap(each -> each)
            .distinct()
            .toList();
    return Assembly.of(this, Variables.of(data, columns, dropsMissing));
  }
}
