package org.exacta.likelihood.internal;

import java.lang.reflect.Constructor;
import org.exacta.prior.Prior;

/**
 * Extends a prior for a sampler that moves latents too. The constructor is reached by reflection so
 * that it need not be part of the public API.
 */
public final class ExtendedPrior {
  private ExtendedPrior() {}

  /** Returns a prior followed by so many standard normals. */
  public static Prior withStandardNormals(Prior prior, int count) {
    return construct(prior, int.class, count);
  }

  /**
   * Returns a prior with the laws of the first, whose values the second's model can read. Both must
   * have the same names.
   */
  public static Prior heldFor(Prior held, Prior other) {
    return construct(held, Prior.class, other);
  }

  private static Prior construct(Prior prior, Class<?> type, Object argument) {
    try {
      Constructor<Prior> constructor = Prior.class.getDeclaredConstructor(Prior.class, type);
      constructor.setAccessible(true);
      return constructor.newInstance(prior, argument);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(
          "Prior has no usable constructor for a " + type.getSimpleName() + ".", e);
    }
  }
}
