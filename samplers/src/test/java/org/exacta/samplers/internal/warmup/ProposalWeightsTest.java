package org.exacta.samplers.internal.warmup;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProposalWeightsTest {
  @Test
  void zerosCountTowardsTheEvidenceAndTheAcceptance() {
    double[] logs = IntStream.range(0, 60).mapToDouble(i -> -700 + Math.log(1 + i % 2)).toArray();
    ProposalWeights weights = ProposalWeights.of(logs, 100, List.of());
    assertEquals(-700 + Math.log(0.9), weights.logEvidence(), 1e-9);
    assertEquals(90.0 * 90 / 150, weights.size(), 1e-9);
    // Of the 3,600 pairs that are not zero, a quarter have two weights of 2.
    assertEquals(3600 * 1.25 / 90 / 100, weights.acceptance(), 1e-9);
    assertTrue(weights.showEvidence());
  }

  @Test
  void oneHugeWeightShowsNoEvidence() {
    double[] logs = new double[400];
    logs[7] = 12;
    assertFalse(ProposalWeights.of(logs, logs.length, List.of()).showEvidence());
    Arrays.fill(logs, Double.NEGATIVE_INFINITY);
    assertFalse(ProposalWeights.of(logs, logs.length, List.of()).showEvidence());
  }
}
