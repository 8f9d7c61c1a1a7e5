package org.exacta.model;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.exacta.distribution.Law;
import org.exacta.distribution.ScalarLaw;
import org.exacta.internal.text.Message;
import org.exacta.prior.Theta;

/**
 * Units that are independent given the parameters, each with its own latent variable.
 *
 * <pre>
 * likelihood = prod_u  E[ prod_{r in u} p(y_r | x_u, theta) ],   x_u ~ law_u(theta)
 * </pre>
 */
public sealed interface IndependentUnits extends Shape {
  /** Returns which rows make up each unit. */
  Groups groups();

  /** Returns the law of each unit's latent. */
  UnitLaws<?> laws();

  /** Returns the likelihood of only these units. Their rows keep their numbers. */
  IndependentUnits only(List<Integer> units);

  @Override
  default String description() {
    int count = groups().unitCount();
    return Message.of(
        "%,d independent unit%s %s",
        count,
        count == 1 ? "" : "s",
        laws() instanceof UnitLaws.Shared ? "with one latent law" : "with a latent law each");
  }

  /** Units whose latent is one number. */
  record Scalar(Groups groups, UnitLaws<ScalarLaw> laws, Observations observations)
      implements IndependentUnits {
    @Override
    public IndependentUnits only(List<Integer> units) {
      return new Scalar(groups.only(units), laws.only(units), observations);
    }
  }

  /**
   * Units whose latent is a vector or any other object.
   *
   * @param names those of a vector's coordinates; none if they are numbered
   */
  record General<T>(
      Groups groups, UnitLaws<Law<T>> laws, RowLikelihood<T> likelihood, List<String> names)
      implements IndependentUnits {
    /** Copies the list. */
    public General {
      names = List.copyOf(names);
    }

    @Override
    public IndependentUnits only(List<Integer> units) {
      return new General<>(groups.only(units), laws.only(units), likelihood, names);
    }

    /** Returns the log likelihood of one unit's rows, given its latent. */
    public double logLikelihood(Theta theta, int unit, T latent) {
      return groups.logLikelihood(likelihood, theta, unit, latent);
    }

    /**
     * Returns that as a function of the latent, for each unit. It shares work between calls, and
     * serves one thread.
     */
    public IntFunction<ToDoubleFunction<T>> at(Theta theta) {
      RowLikelihood<T> rows =
          likelihood instanceof StagedRows<T> staged ? staged.at(theta) : likelihood;
      return unit -> latent -> groups.logLikelihood(rows, theta, unit, latent);
    }
  }
}
