package org.exacta.distribution;

/**
 * A continuous distribution that can be both drawn and evaluated. The density must be the
 * normalised density of the draws: estimators mix the two.
 */
public interface Distribution extends Density, ScalarLaw {}
