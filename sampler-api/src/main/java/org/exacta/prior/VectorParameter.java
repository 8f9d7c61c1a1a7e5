package org.exacta.prior;

import java.util.List;

/**
 * A handle on a vector of parameters. Results name its elements {@code beta.1}, {@code beta.2}, ...
 */
public final class VectorParameter {
  private final List<Parameter> elements;

  VectorParameter(List<Parameter> elements) {
    this.elements = List.copyOf(elements);
  }

  /** Returns the number of elements. */
  public int size() {
    return elements.size();
  }

  /** Returns an element, counting from 0. */
  public Parameter element(int index) {
    return elements.get(index);
  }
}
