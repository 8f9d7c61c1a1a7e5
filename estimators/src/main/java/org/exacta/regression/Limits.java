package org.exacta.regression;

/**
 * The sizes beyond which a regression is refused. Each is far past what can be fitted;
 * docs/regression.md lists them.
 */
final class Limits {
  static final int EXPRESSION_DEPTH = 200;
  static final int COLUMNS = 1000;

  /** So many numbers of a design take 400 MB, and the estimator holds a copy. */
  static final long CELLS = 50_000_000;

  static final int CATEGORIES = 100;
  static final int EFFECTS_PER_GROUP = 12;
  static final int NESTED_LEVELS = 4;

  private Limits() {}
}
