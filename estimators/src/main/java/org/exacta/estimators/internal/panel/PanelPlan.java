package org.exacta.estimators.internal.panel;

import java.util.List;
import org.exacta.estimators.internal.filter.PassKind;
import org.exacta.statespace.internal.Panel;

/**
 * How a panel is estimated.
 *
 * @param exact whether a series' pass has no noise, so that all the particles go to its latents
 * @param aims for each unit and then each of its latents, where that is drawn; none until warm-up
 *     has learned them
 */
record PanelPlan(Panel panel, PassKind kind, boolean exact, List<List<Aim>> aims) {
  /**
   * A filter gets about this many times as many particles as there are draws of the latents. It is
   * a judgement.
   */
  private static final double FILTER_BIAS = 4;

  /**
   * The centre and the width of a latent's posterior, on its law's unconstrained scale; NaN if it
   * has none.
   */
  record Aim(double centre, double width) {}

  /** Returns how many times a unit's latents are drawn, at a count. */
  int outer(int count) {
    return panel.latents().isEmpty()
        ? 1
        : exact ? count : (int) Math.max(1, Math.round(Math.sqrt(count / FILTER_BIAS)));
  }

  /** Returns the particles of each pass, at a count. */
  int inner(int count) {
    return (count - 1) / outer(count) + 1;
  }
}
