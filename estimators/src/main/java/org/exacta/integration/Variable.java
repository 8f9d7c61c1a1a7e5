package org.exacta.integration;

/**
 * A handle on one coordinate of an integral. A {@link Product} gives it a law, and an {@link
 * Integrand} reads it.
 *
 * @param <T> {@code Double} for a number; otherwise whatever its law draws
 */
@SuppressWarnings("UnusedTypeParameter") // It ties a variable's law to what a Point returns.
public final class Variable<T> {
  private final String name;

  private Variable(String name) {
    this.name = name;
  }

  /** Returns a new variable. The name is only for messages. */
  public static <T> Variable<T> named(String name) {
    return new Variable<>(name);
  }

  @Override
  public String toString() {
    return name;
  }
}
