/**
 * What can be registered by name through {@link java.util.ServiceLoader}: estimators, samplers and
 * models. The built-in ones register the same way.
 */
@NullMarked
package org.exacta.plugin;

import org.jspecify.annotations.NullMarked;
