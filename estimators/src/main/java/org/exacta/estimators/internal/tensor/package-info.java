/**
 * The {@code tensor} estimator. Choose it by name; the provider is public only to be registered.
 */
@NullMarked
package org.exacta.estimators.internal.tensor;

import org.jspecify.annotations.NullMarked;
