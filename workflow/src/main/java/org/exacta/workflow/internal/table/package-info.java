/** Reads tables of data: from bytes to text, to a layout, to cells, to numbers. */
@NullMarked
package org.exacta.workflow.internal.table;

import org.jspecify.annotations.NullMarked;
