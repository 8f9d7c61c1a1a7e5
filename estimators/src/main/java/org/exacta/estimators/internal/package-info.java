/** The built-in estimators. Choose one by name; the providers are public only to be registered. */
@NullMarked
package org.exacta.estimators.internal;

import org.jspecify.annotations.NullMarked;
