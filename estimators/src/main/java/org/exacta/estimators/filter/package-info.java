/** The particle filter. */
@NullMarked
package org.exacta.estimators.filter;

import org.jspecify.annotations.NullMarked;
