/** Regression formulas. */
module org.exacta.formula {
  requires transitive org.exacta.api;
  requires transitive org.exacta.estimators;
  requires static org.jspecify;

  exports org.exacta.formula;
}
