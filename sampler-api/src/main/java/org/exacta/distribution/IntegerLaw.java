package org.exacta.distribution;

/**
 * A law whose draws are all whole numbers. The recycled estimator then works on how often each
 * value was drawn, instead of on the draws one by one.
 */
@FunctionalInterface
public interface IntegerLaw extends ScalarLaw {}
