/** The three ways a run can fail: bad input, a fault in the model, and a sampler that gives up. */
@NullMarked
package org.exacta.error;

import org.jspecify.annotations.NullMarked;
