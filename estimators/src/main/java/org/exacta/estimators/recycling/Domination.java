package org.exacta.estimators.recycling;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.function.Supplier;
import org.exacta.distribution.Support;
import org.exacta.error.ModelException;
import org.exacta.model.Groups;

/**
 * The conditions under which draws from a common law can stand for a unit's own, with the potential
 * G_p dμ_p/dμ (section 6). A law that does not dominate would bias the estimate unseen.
 */
final class Domination {
  private Domination() {}

  static <D> D common(Object law, Class<D> kind) {
    return withDensity(law, kind, () -> "the dominating law");
  }

  static <D> D own(Object law, Class<D> kind, Groups groups, int unit) {
    return withDensity(law, kind, () -> "the law of " + groups.describe(unit));
  }

  static void requireWithin(Support own, Support common, Groups groups, int unit) {
    if (own.lower() < common.lower() || own.upper() > common.upper()) {
      throw new ModelException(
          "the law of "
              + groups.describe(unit)
              + " runs from "
              + own.lower()
              + " to "
              + own.upper()
              + ", but the dominating law only from "
              + common.lower()
              + " to "
              + common.upper()
              + ". Give dominatedBy a law that covers every unit's.");
    }
  }

  /**
   * A draw can round to an end of its support, where both densities are zero; it gets no weight.
   */
  static double logRatio(double logOwn, double logCommon) {
    return logOwn == NEGATIVE_INFINITY ? logOwn : logOwn - logCommon;
  }

  private static <D> D withDensity(Object law, Class<D> kind, Supplier<String> name) {
    if (!kind.isInstance(law)) {
      throw new ModelException(
          name.get()
              + " has no density, which dominatedBy needs. Make it a "
              + kind.getSimpleName()
              + ", or use --estimator product-form.");
    }
    return kind.cast(law);
  }
}
