package org.exacta.statespace;

/**
 * One row of a series.
 *
 * @param row counted from 0; it indexes covariates
 * @param elapsed the time since the row before; 0 in the first
 */
public record Step(int row, double time, double elapsed) {}
