/** Builds the HTML report. Not API. */
@NullMarked
package org.exacta.workflow.internal.report;

import org.jspecify.annotations.NullMarked;
