/** What a sampler works with: the target, chain states, kernels and draws. */
@NullMarked
package org.exacta.sampling;

import org.jspecify.annotations.NullMarked;
