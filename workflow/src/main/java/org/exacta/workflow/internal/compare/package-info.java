/** Compares fits by cross-validation. */
@NullMarked
package org.exacta.workflow.internal.compare;

import org.jspecify.annotations.NullMarked;
