package org.exacta.statespace;

/** The weight of a {@linkplain StateSpaceModel.Builder#guidedBy guided} move of one number. */
@FunctionalInterface
public interface ScalarWeight {
  /** Returns the log of: transition density × the row's observation densities / guide's density. */
  double logWeight(double from, double to);
}
