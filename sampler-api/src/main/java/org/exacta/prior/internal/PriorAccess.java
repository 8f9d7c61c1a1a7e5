package org.exacta.prior.internal;

import java.lang.reflect.Constructor;
import java.util.List;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.UnitLatent;

/** What Exacta's own samplers and estimators need of a prior and its values, and users do not. */
public interface PriorAccess {
  /**
   * The implementation stands beside {@link Prior}, and is reached by reflection so that it need
   * not be public.
   */
  PriorAccess INSTANCE = load();

  private static PriorAccess load() {
    try {
      Constructor<? extends PriorAccess> constructor =
          Class.forName("org.exacta.prior.Access")
              .asSubclass(PriorAccess.class)
              .getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The package of Prior has no usable class Access.", e);
    }
  }

  /** Returns a prior followed by so many standard normals, for a sampler that moves latents too. */
  Prior withStandardNormals(Prior prior, int count);

  /**
   * Returns a prior with the laws of the first, whose values the second's model can read. Both must
   * have the same names.
   */
  Prior heldFor(Prior held, Prior other);

  /** Returns the same prior, less the factors that were added to it. */
  Prior withoutFactors(Prior prior);

  /**
   * Returns the names that results show: the parameters, and then the last share of each simplex.
   */
  List<String> reportedNames(Prior prior);

  /** Returns the values of those names at a position, in a new array. */
  double[] reportedValues(Prior prior, double[] position);

  /**
   * Returns the position of some values. Those that the prior rules out give one that is not
   * finite.
   */
  double[] positionOf(Prior prior, double[] values);

  /**
   * Returns the gradient of the log prior plus that of a log likelihood, with respect to the
   * position. Factors and dependent densities are differentiated by differences.
   *
   * @param slopes the log likelihood's derivatives in the parameters' values
   */
  double[] gradientAt(Prior prior, double[] position, double[] slopes);

  /**
   * Returns the values with some consecutive ones replaced, from an index on. They are not checked.
   */
  Theta with(Theta theta, int first, double[] others);

  /** Returns the same values for one series of a panel, with its latents, which are not copied. */
  Theta forUnit(Theta theta, int series, double[] latents);

  /** Returns a handle on the latent at this place among those of a series. */
  UnitLatent unitLatent(String name, int index);
}
