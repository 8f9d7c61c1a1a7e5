/** The built-in samplers, which are found as services. */
module org.exacta.samplers {
  requires transitive org.exacta.api;
  requires commons.math3;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.statistics.distribution;
  requires static org.jspecify;

  exports org.exacta.samplers.internal.noise to
      org.exacta.workflow;
  exports org.exacta.samplers.internal.warmup to
      org.exacta.workflow;

  provides org.exacta.plugin.Sampler with
      org.exacta.samplers.internal.PseudoMarginalSampler,
      org.exacta.samplers.internal.joint.GibbsSampler,
      org.exacta.samplers.internal.joint.RandomWalkSampler,
      org.exacta.samplers.internal.importance.JointImportanceSampler,
      org.exacta.samplers.internal.importance.SquaredImportanceSampler;
}
