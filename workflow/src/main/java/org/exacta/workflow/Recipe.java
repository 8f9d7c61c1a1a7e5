package org.exacta.workflow;

import java.io.Serializable;
import java.util.function.Supplier;

/**
 * Builds something on whichever machine needs it, the same each time. A model is full of functions
 * and cannot be sent, but a lambda that captures only its data can. Its class must be there too.
 */
@FunctionalInterface
public interface Recipe<T> extends Supplier<T>, Serializable {}
