/**
 * Epidemics, populations and chemical kinetics, as reactions between compartments. Start at {@code
 * Network}.
 */
@NullMarked
package org.exacta.reaction;

import org.jspecify.annotations.NullMarked;
