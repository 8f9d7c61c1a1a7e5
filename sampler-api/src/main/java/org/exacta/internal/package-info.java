/** Shared between Exacta's modules. Not API: anything here may change in any release. */
@NullMarked
package org.exacta.internal;

import org.jspecify.annotations.NullMarked;
