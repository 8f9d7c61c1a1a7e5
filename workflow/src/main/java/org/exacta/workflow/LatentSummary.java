package org.exacta.workflow;

/**
 * One latent's posterior.
 *
 * @param unit the group's label, or else the row's number from 1; then {@code .1}, {@code .2}, ...
 *     for a vector's coordinates. In a graph it is {@code effect:label}.
 */
public record LatentSummary(
    String unit, double mean, double sd, double q5, double q50, double q95) {}
