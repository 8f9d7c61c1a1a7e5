package org.exacta.workflow.internal.chains;

import java.util.List;

/**
 * What is known against some draws from outside them, and so must travel with them.
 *
 * @param faults reasons not to trust the draws
 * @param doubts what could not be checked
 */
public record Reservations(List<String> faults, List<String> doubts) {}
