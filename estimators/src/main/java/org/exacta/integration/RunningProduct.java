package org.exacta.integration;

/** A product from which any one factor can be taken out again, even a zero. */
final class RunningProduct {
  private int sign = 1;
  private double logMagnitude;
  private int zeros;

  RunningProduct times(Signed factor) {
    if (factor.sign() == 0) {
      zeros++;
    } else {
      sign *= factor.sign();
      logMagnitude += factor.logMagnitude();
    }
    return this;
  }

  Signed value() {
    return without(Signed.ONE);
  }

  /** Returns the product of the factors other than this one. */
  Signed without(Signed factor) {
    if (factor.sign() == 0) {
      return zeros > 1 ? Signed.ZERO : new Signed(sign, logMagnitude);
    }
    return zeros > 0
        ? Signed.ZERO
        : new Signed(sign * factor.sign(), logMagnitude - factor.logMagnitude());
  }
}
