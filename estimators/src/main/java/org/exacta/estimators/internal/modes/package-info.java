/** Finds where one unit's integrand has its mass, given only its values. Not API. */
@NullMarked
package org.exacta.estimators.internal.modes;

import org.jspecify.annotations.NullMarked;
