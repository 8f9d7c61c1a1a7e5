/** Files that survive a crash. Not API. */
@NullMarked
package org.exacta.workflow.internal.store;

import org.jspecify.annotations.NullMarked;
