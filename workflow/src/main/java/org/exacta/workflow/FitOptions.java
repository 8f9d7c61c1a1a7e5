package org.exacta.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.exacta.model.Model;
import org.exacta.sampling.Moves;
import org.exacta.sampling.WarmUpOptions;
import org.jspecify.annotations.Nullable;

/** Everything that can be set for a fit, with its default. */
final class FitOptions extends Options implements WarmUpOptions {
  static final int DEFAULT_TARGET_ESS = 1000;

  String sampler = "pseudo-marginal";
  Moves moves = Moves.AUTO;
  OptionalInt targetEss = OptionalInt.empty();
  OptionalInt draws = OptionalInt.empty();
  OptionalInt warmUp = OptionalInt.empty();
  int chains = 4;
  int thin = 1;
  List<Map<String, Double>> starts = List.of();
  @Nullable Path folder;
  boolean force;
  Progress progress = Progress.NONE;
  private final Model model;

  FitOptions(Model model) {
    this.model = model;
  }

  @Override
  public int chains() {
    return chains;
  }

  @Override
  public OptionalInt iterations() {
    return warmUp;
  }

  @Override
  public boolean tunesParticles() {
    return particles.isEmpty();
  }

  @Override
  public Moves moves() {
    return moves;
  }

  @Override
  public List<Map<String, Double>> starts() {
    return starts;
  }

  @Override
  public void note(String remark) {
    progress.note(remark);
  }

  @Override
  public Map<String, Double> guess() {
    return model.guess();
  }
}
