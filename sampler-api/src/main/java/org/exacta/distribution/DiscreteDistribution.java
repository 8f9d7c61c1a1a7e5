package org.exacta.distribution;

/** A law of whole numbers that can be both drawn and evaluated. */
public interface DiscreteDistribution extends IntegerLaw {
  /** Returns the log probability of a value, which is negative infinity if it cannot occur. */
  double logProbability(double value);
}
