package org.exacta.sampling;

/** The state after one step, and how the step went. */
public record Transition(
    ChainState state, int move, double acceptanceProbability, boolean accepted) {}
