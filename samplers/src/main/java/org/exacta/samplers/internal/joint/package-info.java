/** {@code gibbs} and {@code rwm}, which can keep the latents in the chain's state. Not API. */
@NullMarked
package org.exacta.samplers.internal.joint;

import org.jspecify.annotations.NullMarked;
