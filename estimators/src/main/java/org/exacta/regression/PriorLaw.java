package org.exacta.regression;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.Support;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;

/** A prior by Stan's name and arguments, before it is cut to a parameter's support. */
record PriorLaw(String name, List<Double> arguments) {
  static final String LKJ = "lkj";

  /** A law that keeps less than this share of its mass is taken for a mistake. */
  private static final double LEAST_MASS = 1e-4;

  private static final List<String> SIGNATURES =
      List.of(
          "normal(mean, sd)",
          "student_t(nu, location, scale)",
          "cauchy(location, scale)",
          "double_exponential(location, scale)",
          "logistic(location, scale)",
          "exponential(rate)",
          "gamma(shape, rate)",
          "inv_gamma(shape, scale)",
          "lognormal(log mean, log sd)",
          "weibull(shape, scale)",
          "beta(a, b)",
          "uniform(lower, upper)",
          "lkj(eta)");

  static PriorLaw of(String name, double... arguments) {
    String signature =
        SIGNATURES.get(
            Names.indexOf(
                "law",
                name,
                SIGNATURES.stream().map(each -> each.substring(0, each.indexOf('('))).toList()));
    PriorLaw law = new PriorLaw(name, Arrays.stream(arguments).boxed().toList());
    if (arguments.length != signature.split(",", -1).length
        || !Arrays.stream(arguments).allMatch(Double::isFinite)) {
      throw new InputException(
          "The law "
              + name
              + " has the arguments "
              + law.arguments
              + "; write "
              + signature
              + ", with finite numbers.");
    }
    if (!name.equals(LKJ)) {
      law.whole(); // Refuses arguments out of range.
    } else if (!(arguments[0] > 0)) {
      throw new InputException(
          "The eta of lkj is " + text(arguments[0]) + "; it must be positive.");
    }
    return law;
  }

  private Distribution whole() {
    double a = arguments.get(0);
    double b = arguments.get(Math.min(1, arguments.size() - 1));
    return switch (name) {
      case "normal" -> Distributions.normal(a, b);
      case "student_t" -> Distributions.studentT(a, b, arguments.get(2));
      case "cauchy" -> Distributions.cauchy(a, b);
      case "double_exponential" -> Distributions.laplace(a, b);
      case "logistic" -> Distributions.logistic(a, b);
      case "exponential" -> Distributions.exponential(a);
      case "gamma" -> Distributions.gamma(a, b);
      case "inv_gamma" -> Distributions.inverseGamma(a, b);
      case "lognormal" -> Distributions.logNormal(a, b);
      case "weibull" -> Distributions.weibull(a, b);
      case "beta" -> Distributions.beta(a, b);
      default -> Distributions.uniform(a, b);
    };
  }

  /** Returns the normalised law of a parameter with this support. */
  Distribution on(Support support, String parameter) {
    if (name.equals(LKJ)) {
      throw new InputException(
          "The prior of "
              + parameter
              + " is lkj, which suits only the class cor; choose another law.");
    }
    Distribution whole = whole();
    double mass = Math.exp(whole.logCdf(support.upper())) - Math.exp(whole.logCdf(support.lower()));
    if (!(mass > LEAST_MASS)) {
      throw new InputException(
          Message.of(
              "The prior %s has next to no mass between %s and %s, where %s lies; choose another.",
              this, support.lower(), support.upper(), parameter));
    }
    return Distributions.truncated(whole, support.lower(), support.upper());
  }

  /** Writes a finite number in its shortest form. */
  static String text(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(decimal.scale()) > 9 ? decimal.toString() : decimal.toPlainString();
  }

  @Override
  public String toString() {
    return arguments.stream()
        .map(PriorLaw::text)
        .collect(Collectors.joining(", ", name + "(", ")"));
  }
}
