/** Running counts that chains keep and checkpoints store. Not API. */
@NullMarked
package org.exacta.diagnostics.internal;

import org.jspecify.annotations.NullMarked;
