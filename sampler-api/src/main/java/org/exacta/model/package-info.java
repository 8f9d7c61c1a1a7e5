/** How a model is described. Start at {@code ModelScript} and {@code LatentModel}. */
@NullMarked
package org.exacta.model;

import org.jspecify.annotations.NullMarked;
