/** Summaries and convergence diagnostics for draws from any sampler. Start at {@code Summary}. */
@NullMarked
package org.exacta.diagnostics;

import org.jspecify.annotations.NullMarked;
