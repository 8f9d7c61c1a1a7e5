/** Arithmetic shared by the estimators and the families. Not API. */
@NullMarked
package org.exacta.estimators.internal;

import org.jspecify.annotations.NullMarked;
