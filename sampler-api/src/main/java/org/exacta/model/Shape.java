package org.exacta.model;

/** The structure of a likelihood. Its type decides which estimators are valid. */
public interface Shape {
  /** Describes the structure in a few words, to follow "this model has". */
  String description();
}
