/** Ready-made observation families that run on arrays. Start at {@code Families}. */
@NullMarked
package org.exacta.family;

import org.jspecify.annotations.NullMarked;
