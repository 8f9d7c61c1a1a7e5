/** File formats and script compilation. Not API. */
@NullMarked
package org.exacta.workflow.internal;

import org.jspecify.annotations.NullMarked;
