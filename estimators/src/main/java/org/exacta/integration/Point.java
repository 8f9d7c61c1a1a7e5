package org.exacta.integration;

/** The values of the variables that a function declared. It is valid only during the call. */
public interface Point {
  /** Returns a variable's value, which must not be changed. */
  <T> T get(Variable<T> variable);
}
