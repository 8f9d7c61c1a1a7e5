package org.exacta.prior;

import java.util.List;

/** A handle on a vector of parameters, which results name {@code beta.1}, {@code beta.2}, ... */
public final class VectorParameter {
  /** The elements are adjacent in their prior, but for the last share of a simplex. */
  final Parameter[] elements;

  VectorParameter(List<Parameter> elements) {
    this.elements = elements.toArray(Parameter[]::new);
  }

  /** Returns the number of elements. */
  public int size() {
    return elements.length;
  }

  /** Returns a copy of the elements. */
  public Parameter[] elements() {
    return elements.clone();
  }

  /** Returns an element, counting from 0. */
  public Parameter element(int index) {
    if (index < 0 || index >= elements.length) {
      String element = "Element " + index + " of a vector of " + elements.length + " parameters";
      throw new IndexOutOfBoundsException(element + " was asked for; elements count from 0.");
    }
    return elements[index];
  }
}
