/** Distributions for priors and for latent variables. Start at {@code Distributions}. */
@NullMarked
package org.exacta.distribution;

import org.jspecify.annotations.NullMarked;
