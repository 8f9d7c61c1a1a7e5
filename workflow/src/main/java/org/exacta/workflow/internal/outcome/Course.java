package org.exacta.workflow.internal.outcome;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.exacta.sampling.internal.RunMonitor;

/**
 * How a run came to its end.
 *
 * @param timedOut whether its time limit stopped it, so that it is not finished
 * @param retunings how often it dropped its draws to tune again
 * @param rejectedFaults the absurd proposals that were rejected because the model failed at them
 * @param divergences the draws that followed one, if the run made Hamiltonian moves
 * @param notes remarks that are no reason to distrust the draws
 */
public record Course(
    boolean timedOut,
    int retunings,
    long rejectedFaults,
    OptionalLong divergences,
    Map<RunMonitor.Stage, RunMonitor.Cost> costs,
    List<String> notes,
    Map<String, Double> priorSensitivity) {}
