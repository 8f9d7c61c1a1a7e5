/** The entry point for programs. Start at {@code Exacta}. */
@NullMarked
package org.exacta.workflow;

import org.jspecify.annotations.NullMarked;
