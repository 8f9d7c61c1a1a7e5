package org.exacta.sampling;

import java.util.List;

/**
 * What warm-up hands over to the chains. Nothing adapts after this.
 *
 * @param starts one state for each chain
 * @param thin how many steps to take for each draw, unless the user says
 */
public record TunedKernel(Kernel kernel, List<ChainState> starts, int thin, WarmupReport report) {
  /** Copies the list. */
  public TunedKernel {
    starts = List.copyOf(starts);
  }
}
