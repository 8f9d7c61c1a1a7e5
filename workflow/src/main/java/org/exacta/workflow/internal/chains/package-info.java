/** Reads and writes chain files, other programs' too. Not API. */
@NullMarked
package org.exacta.workflow.internal.chains;

import org.jspecify.annotations.NullMarked;
