package org.exacta.estimators.internal.regression;

import java.util.function.DoubleUnaryOperator;
import org.exacta.estimators.internal.array.ArrayMath;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.estimators.internal.density.LinkLaw;
import org.exacta.internal.math.LogNormalCdf;

/** A function of one or two arrays, with its derivatives. */
public enum Operation {
  ADD("+", 2),
  SUBTRACT("-", 2),
  MULTIPLY("*", 2),
  DIVIDE("/", 2),
  POWER("^", 2),
  LESS("<", 2),
  AT_MOST("<=", 2),
  GREATER(">", 2),
  AT_LEAST(">=", 2),
  EQUAL("==", 2),
  UNEQUAL("!=", 2),
  EXP("exp", 1),
  LOG("log", 1),
  SQRT("sqrt", x -> Math.sqrt(x), x -> 0.5 / Math.sqrt(x)),
  INV_LOGIT("inv_logit", 1),
  LOGIT("logit", x -> Math.log(x / (1 - x)), x -> 1 / (x * (1 - x))),
  ABS("abs", Math::abs, Math::signum),
  LOG1P("log1p", Math::log1p, x -> 1 / (1 + x)),
  LOG2("log2", x -> Math.log(x) / Math.log(2), x -> 1 / (x * Math.log(2))),
  LOG10("log10", Math::log10, x -> 1 / (x * Math.log(10))),
  EXPM1("expm1", Math::expm1, Math::exp),
  SIN("sin", Math::sin, Math::cos),
  COS("cos", Math::cos, x -> -Math.sin(x)),
  TANH("tanh", Math::tanh, x -> 1 / Math.pow(Math.cosh(x), 2)),
  PHI(
      "Phi",
      x -> Math.exp(LinkLaw.NORMAL.logBelow(x)),
      x -> Math.exp(LinkLaw.NORMAL.logDensity(x))),

  // These two turn a predictor under another link into log odds. Users cannot name them.
  PROBIT_ODDS("", 1),
  CLOGLOG_ODDS("", 1),

  /** Keeps a log or log odds finite, so that a mean on the edge of its range gives no 0 × ∞. */
  FINITE("", 1);

  /** The exponential of this is near the largest double. */
  private static final double EDGE = 700;

  public final String symbol;
  public final int arity;

  @SuppressWarnings("ImmutableEnumChecker") // The functions are pure.
  private final DoubleUnaryOperator function;

  @SuppressWarnings("ImmutableEnumChecker")
  private final DoubleUnaryOperator derivative;

  /** Takes an operation that has loops of its own below. */
  Operation(String symbol, int arity) {
    this.symbol = symbol;
    this.arity = arity;
    function = DoubleUnaryOperator.identity();
    derivative = x -> 0;
  }

  Operation(String symbol, DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
    this.symbol = symbol;
    arity = 1;
    this.function = function;
    this.derivative = derivative;
  }

  /**
   * Writes the results, to an array that is neither argument. A function of one array ignores the
   * second.
   */
  public void apply(double[] a, double[] b, double[] results, int count, ArrayMath math) {
    switch (this) {
      case ADD -> {
        System.arraycopy(a, 0, results, 0, count);
        Columnwise.add(results, b, count);
      }
      case SUBTRACT -> Columnwise.subtract(results, a, b, count);
      case MULTIPLY -> Columnwise.product(results, a, b, count);
      case DIVIDE -> {
        System.arraycopy(a, 0, results, 0, count);
        Columnwise.divide(results, b, count);
      }
      case POWER -> power(a, b, results, count, math);
      case EXP -> math.exp(a, results, count);
      case LOG -> math.log(a, results, count);
      case INV_LOGIT -> logistic(a, results, count, math);
      default -> {
        for (int i = 0; i < count; i++) {
          results[i] = at(a[i], b[i]);
        }
      }
    }
  }

  private double at(double a, double b) {
    return switch (this) {
      case LESS -> indicator(a < b, a, b);
      case AT_MOST -> indicator(a <= b, a, b);
      case GREATER -> indicator(a > b, a, b);
      case AT_LEAST -> indicator(a >= b, a, b);
      case EQUAL -> indicator(a == b, a, b);
      case UNEQUAL -> indicator(a != b, a, b);
      case PROBIT_ODDS -> LogNormalCdf.value(a) - LogNormalCdf.value(-a);
      case CLOGLOG_ODDS -> LinkLaw.EXTREME.logBelow(a) + Math.exp(a);
      case FINITE -> Math.abs(a) > EDGE ? Math.copySign(EDGE, a) : a;
      default -> function.applyAsDouble(a);
    };
  }

  private static double indicator(boolean holds, double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
  }

  private static void power(double[] a, double[] b, double[] results, int count, ArrayMath math) {
    math.log(a, results, count);
    Columnwise.multiply(results, b, count);
    math.exp(results, results, count);
    for (int i = 0; i < count; i++) {
      if (!(a[i] > 0)) {
        results[i] = Math.pow(a[i], b[i]);
      }
    }
  }

  private static void logistic(double[] a, double[] results, int count, ArrayMath math) {
    for (int i = 0; i < count; i++) {
      results[i] = -a[i];
    }
    math.exp(results, results, count);
    for (int i = 0; i < count; i++) {
      results[i] = 1 / (1 + results[i]);
    }
  }

  /**
   * Adds to the sums each weight times the derivative in one argument, given the results of {@link
   * #apply}.
   */
  void addDerivatives(
      boolean second,
      double[] a,
      double[] b,
      double[] results,
      double[] weights,
      double[] sums,
      int count) {
    switch (this) {
      case ADD -> Columnwise.add(sums, weights, count);
      case SUBTRACT -> Columnwise.addMultiple(sums, second ? -1 : 1, weights, count);
      case MULTIPLY -> Columnwise.addProducts(sums, weights, second ? a : b, count);
      case EXP -> Columnwise.addProducts(sums, weights, results, count);
      case DIVIDE -> {
        for (int i = 0; i < count; i++) {
          sums[i] += weights[i] * (second ? -results[i] : 1) / b[i];
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          // A row such as a dose of zero sits at a kink, where nothing depends on the parameters.
          double term = weights[i] * derivative(second, a[i], b[i], results[i]);
          sums[i] += Double.isFinite(term) ? term : 0;
        }
      }
    }
  }

  private double derivative(boolean second, double a, double b, double result) {
    return switch (this) {
      case POWER -> second ? result * Math.log(a) : b * result / a;
      case LOG -> 1 / a;
      case FINITE -> a == result ? 1 : 0;
      case INV_LOGIT -> result * (1 - result);
      case PROBIT_ODDS -> LogNormalCdf.slope(a) + LogNormalCdf.slope(-a);
      case CLOGLOG_ODDS -> Math.exp(a) * (1 + Math.exp(-result));
      default -> derivative.applyAsDouble(a);
    };
  }
}
