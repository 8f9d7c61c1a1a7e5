package org.exacta.statespace;

/**
 * One row of a series.
 *
 * @param row counted from 0; it indexes covariates
 * @param elapsed the time since the row before, or in a series' first row since its start
 */
public record Step(int row, double time, double elapsed) {}
