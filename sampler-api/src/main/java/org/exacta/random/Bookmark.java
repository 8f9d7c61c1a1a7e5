package org.exacta.random;

/** A place in a stream of random numbers, from which the stream can be read again. */
@FunctionalInterface
public interface Bookmark {
  /** Returns the stream from that place on. Every call gives the same numbers. */
  Randomness open();
}
