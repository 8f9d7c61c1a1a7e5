package org.exacta.formula;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.exacta.error.InputException;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.model.Setting;
import org.exacta.regression.Expression;
import org.exacta.regression.Family;
import org.exacta.regression.Link;
import org.exacta.regression.Regression;
import org.exacta.regression.Response;

/**
 * A regression in the syntax of brms, with its options. It is immutable, and docs/regression.md
 * describes it.
 *
 * <pre>{@code
 * Formula.of("count ~ dose + (1 + dose | patient)").withFamily("poisson").withPrior("b ~ normal(0, 2.5)")
 * }</pre>
 */
public final class Formula implements ModelScript {
  private static final String FAMILY = "family";
  private static final String LINK = "link";
  private static final String PRIOR = "prior";
  private static final String NONLINEAR = "nonlinear";
  private static final String DROP_MISSING = "drop-missing";

  private static final List<Setting> SETTINGS =
      List.of(
          new Setting(FAMILY, "the response's law; gaussian without it"),
          new Setting(LINK, "the link of its mean"),
          new Setting(PRIOR, "priors of the form TARGET ~ LAW, separated by semicolons"),
          new Setting(NONLINEAR, "true if the first part is an arithmetic expression"),
          new Setting(DROP_MISSING, "true to leave out the rows with missing values"));

  private final String text;
  private final List<Syntax> parts;
  private final Map<String, String> options;

  private Formula(String text, List<Syntax> parts, Map<String, String> options) {
    this.text = text;
    this.parts = parts;
    this.options = options;
  }

  /**
   * Reads a formula. Its terms, columns and options are checked when it is applied to a table.
   *
   * @throws FormulaException if its syntax is wrong
   */
  public static Formula of(String text) {
    return new Formula(text, Parser.statements(text, "y ~ x + (1 | g)"), Map.of());
  }

  /** Reads arithmetic, such as {@code exp(b_x) / 2}, with the functions of a nonlinear mean. */
  public static Expression arithmetic(String text) {
    return Arithmetic.of(Parser.expression(text));
  }

  /** Sets the family by its name in brms. */
  public Formula withFamily(String name) {
    return with(FAMILY, name);
  }

  /** Sets the link of the mean: logit, probit, cloglog, log or identity. */
  public Formula withLink(String name) {
    return with(LINK, name);
  }

  /** Adds a prior, such as {@code b ~ normal(0, 2.5)}. */
  public Formula withPrior(String statement) {
    return with(
        PRIOR, options.containsKey(PRIOR) ? options.get(PRIOR) + "; " + statement : statement);
  }

  /**
   * Makes the first part an arithmetic expression, in which each name that has a part of its own is
   * a predictor.
   */
  public Formula nonlinear() {
    return with(NONLINEAR, "true");
  }

  /**
   * Leaves out the rows with a missing value in a column that it reads, instead of refusing them.
   */
  public Formula dropMissing() {
    return with(DROP_MISSING, "true");
  }

  private Formula with(String name, String value) {
    Map<String, String> more = new TreeMap<>(options);
    more.put(name, value);
    return new Formula(text, parts, Collections.unmodifiableMap(more));
  }

  /** Returns the formula as it was given. */
  public String text() {
    return text;
  }

  /** Returns the options that were set, as the settings that mean the same beside the text. */
  public Map<String, String> options() {
    return options;
  }

  @Override
  public List<Setting> settings() {
    return SETTINGS;
  }

  /** Returns the model. A setting of the data's stands for the option of the same name. */
  @Override
  public Model define(Inputs data) {
    Function<String, Optional<String>> option =
        name -> data.optionalSetting(name).or(() -> Optional.ofNullable(options.get(name)));
    Family named = Family.named(option.apply(FAMILY).orElse("gaussian"));
    return regression(
            option.apply(LINK).map(Link::named).map(named::withLink).orElse(named), option)
        .define(data);
  }

  /**
   * Returns the regression under a family, such as one of your own, in place of any that was named.
   */
  public Regression regression(Family family) {
    return regression(family, name -> Optional.ofNullable(options.get(name)));
  }

  private Regression regression(Family family, Function<String, Optional<String>> option) {
    Response response = LeftSide.of(parts.get(0).argument(0));
    Syntax mean = parts.get(0).argument(1);
    Regression regression =
        flag(NONLINEAR, option)
            ? Regression.nonlinear(family, response, Arithmetic.of(mean))
            : Regression.of(family, response, Terms.design(mean));
    for (Syntax part : parts.subList(1, parts.size())) {
      for (Syntax name : part.argument(0).summands()) {
        if (!name.is(Syntax.Kind.NAME)) {
          throw name.refusal("A further part begins with a parameter's name, as in sigma ~ x.");
        }
        Regression before = regression;
        regression =
            name.locate(() -> before.withPart(name.head(), Terms.design(part.argument(1))));
      }
    }
    for (Syntax prior :
        option
            .apply(PRIOR)
            .map(each -> Parser.statements(each, "b ~ normal(0, 1)"))
            .orElse(List.of())) {
      regression = withPrior(regression, prior.argument(0), prior.argument(1));
    }
    return flag(DROP_MISSING, option) ? regression.dropMissing() : regression;
  }

  private static boolean flag(String name, Function<String, Optional<String>> option) {
    String value = option.apply(name).orElse("false");
    if (!List.of("true", "false").contains(value)) {
      throw new InputException("The setting '" + name + "' must be true or false.");
    }
    return value.equals("true");
  }

  private static Regression withPrior(Regression regression, Syntax target, Syntax law) {
    if (!law.is(Syntax.Kind.CALL)) {
      throw law.refusal("A prior needs a law with its arguments, such as normal(0, 1).");
    }
    return law.locate(
        () ->
            regression.withPrior(
                targetName(target),
                law.head(),
                law.arguments().stream().mapToDouble(Formula::number).toArray()));
  }

  private static String targetName(Syntax target) {
    if (target.is(Syntax.Kind.OPERATOR, ":")) {
      return targetName(target.argument(0)) + ":" + targetName(target.argument(1));
    }
    if (!target.is(Syntax.Kind.NAME)) {
      throw target.refusal(
          "A prior's target is one class or one parameter's name, such as b or b_x.");
    }
    return target.head();
  }

  private static double number(Syntax syntax) {
    if (syntax.is(Syntax.Kind.OPERATOR, "+", "-")) {
      return (syntax.head().equals("-") ? -1 : 1) * number(syntax.argument(0));
    }
    if (!syntax.is(Syntax.Kind.NUMBER)) {
      throw syntax.refusal("A law's arguments must be plain numbers.");
    }
    return Double.parseDouble(syntax.head());
  }
}
