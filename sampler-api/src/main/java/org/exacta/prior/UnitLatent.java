package org.exacta.prior;

/**
 * A handle on a number that each series of a panel has for all time. Read it with {@link
 * Theta#get(UnitLatent)}.
 */
public record UnitLatent(String name, int index) {}
