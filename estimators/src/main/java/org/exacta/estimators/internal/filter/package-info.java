/** The particle filter. */
@NullMarked
package org.exacta.estimators.internal.filter;

import org.jspecify.annotations.NullMarked;
