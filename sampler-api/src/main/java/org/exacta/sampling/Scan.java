package org.exacta.sampling;

/** The order in which a Gibbs sampler visits its blocks. */
public enum Scan {
  /** Each iteration visits every block once, in order. */
  SYSTEMATIC,
  /** Each iteration makes as many visits as there are blocks, each to a block drawn at random. */
  RANDOM
}
