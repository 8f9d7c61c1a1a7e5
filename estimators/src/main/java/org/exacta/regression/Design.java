package org.exacta.regression;

import java.util.List;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;

/**
 * The terms of one linear predictor. It starts with an intercept, and is immutable.
 *
 * <pre>{@code
 * Design.of("dose", "sex").plusInteraction("dose", "sex").withEffects(Design.of("dose"), "patient")
 * }</pre>
 *
 * <p>A text column is a factor with treatment contrasts, whose baseline is its first level in
 * alphabetical order. As in R, simpler terms come first, and a factor in a term keeps all its
 * levels if no simpler term stands for its baseline.
 */
public final class Design {
  enum Intercept {
    CENTRED,
    AT_ZERO,
    NONE
  }

  /** The effects of each group, where a group is one combination of the grouping's columns. */
  record Effects(Design terms, List<String> grouping, boolean correlated) {}

  final Intercept intercept;
  final List<List<Expression>> terms;
  final List<Expression> offsets;
  final List<Effects> effects;

  private Design(
      Intercept intercept,
      List<List<Expression>> terms,
      List<Expression> offsets,
      List<Effects> effects) {
    this.intercept = intercept;
    this.terms = terms;
    this.offsets = offsets;
    this.effects = effects;
  }

  /** Returns an intercept and a term for each of these columns. */
  public static Design of(String... columns) {
    Design design = new Design(Intercept.CENTRED, List.of(), List.of(), List.of());
    for (String column : columns) {
      design = design.plusTerm(List.of(Expression.variable(column)));
    }
    return design;
  }

  /** Adds one term, the interaction of some columns. A formula writes it as {@code a:b}. */
  public Design plusInteraction(String... columns) {
    return plusTerm(Stream.of(columns).map(Expression::variable).toList());
  }

  /**
   * Adds one term, the interaction of one or more expressions. A term that is there already is left
   * out.
   */
  public Design plusTerm(List<Expression> variables) {
    if (variables.isEmpty() || terms.size() >= Limits.COLUMNS) {
      throw new InputException(
          Message.of(
              "A term needs at least one variable, and a predictor may have at most %,d terms.",
              Limits.COLUMNS));
    }
    List<Expression> term = variables.stream().distinct().toList();
    return terms.stream().anyMatch(each -> each.size() == term.size() && each.containsAll(term))
        ? this
        : new Design(intercept, with(terms, term), offsets, effects);
  }

  /** Adds a term whose coefficient is 1, such as the log of an exposure. */
  public Design plusOffset(Expression offset) {
    return new Design(
        intercept, terms, offsets.contains(offset) ? offsets : with(offsets, offset), effects);
  }

  /** Leaves the intercept out. */
  public Design withoutIntercept() {
    return new Design(Intercept.NONE, terms, offsets, effects);
  }

  /**
   * Makes the intercept a coefficient of class {@code b}, whose prior holds where the columns are
   * zero and not at their means.
   */
  public Design withPlainIntercept() {
    return new Design(Intercept.AT_ZERO, terms, offsets, effects);
  }

  /**
   * Gives each group its own correlated coefficients for some terms. A group is a value of a
   * column, or a combination of several.
   */
  public Design withEffects(Design varying, String... grouping) {
    return withEffects(new Effects(varying, List.of(grouping), true));
  }

  /** Gives each group its own coefficients for some terms, with no correlation between them. */
  public Design withIndependentEffects(Design varying, String... grouping) {
    return withEffects(new Effects(varying, List.of(grouping), false));
  }

  private Design withEffects(Effects more) {
    Design varying = more.terms;
    if (more.grouping.isEmpty()
        || !varying.offsets.isEmpty()
        || !varying.effects.isEmpty()
        || (varying.terms.isEmpty() && varying.intercept == Intercept.NONE)) {
      throw new InputException(
          "Effects need a grouping column and an intercept or a term, and cannot hold offsets or other effects.");
    }
    return new Design(intercept, terms, offsets, with(effects, more));
  }

  private static <T> List<T> with(List<T> list, T more) {
    return Stream.concat(list.stream(), Stream.of(more)).toList();
  }

  /** Returns the names of the columns that it reads, some of them more than once. */
  Stream<String> columns() {
    return Stream.concat(
        Stream.concat(terms.stream().flatMap(List::stream), offsets.stream())
            .flatMap(Expression::variables),
        effects.stream()
            .flatMap(each -> Stream.concat(each.terms.columns(), each.grouping.stream())));
  }
}
