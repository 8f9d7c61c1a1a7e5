/** Simulates from a model, and predicts from a fit. */
@NullMarked
package org.exacta.workflow.internal.predict;

import org.jspecify.annotations.NullMarked;
