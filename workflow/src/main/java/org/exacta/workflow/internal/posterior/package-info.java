/**
 * What a finished fit's draws show with its model: its latents, its units' terms, its fit to the
 * data and its priors' weight.
 */
@NullMarked
package org.exacta.workflow.internal.posterior;

import org.jspecify.annotations.NullMarked;
