package org.exacta.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fits formulas with the command and with brms on CmdStan, each on one core. */
final class AgainstBrms {
  private static final int LONG_ESS = 100_000;

  /** On the large designs brms runs one short chain, since its four long ones would take hours. */
  private static final int SHORT_CHAIN = 300;

  private static final String WEAK =
      "Intercept ~ normal(0, 5); b ~ normal(0, 2.5); sd ~ normal(0, 2.5)";

  static final List<Case> REAL =
      List.of(
          real(
              "sleepstudy",
              "Reaction ~ Days + (1 + Days | Subject)",
              "gaussian",
              "Intercept ~ normal(300, 100); b ~ normal(0, 50); sd ~ normal(0, 50); cor ~ lkj(1); sigma ~ normal(0, 50)"),
          real(
              "epilepsy-slopes",
              "y ~ lbase * trt + lage + visit + (1 + visit | subject)",
              "poisson",
              WEAK + "; cor ~ lkj(2)"),
          real(
              "kidney",
              "time | cens(censored) ~ age + sex + (1 | patient)",
              "weibull",
              WEAK + "; shape ~ gamma(2, 1)"),
          real("wine", "rating ~ temp + contact + (1 | judge)", "cumulative", WEAK),
          real("bcg", "log_ratio | se(error) ~ latitude + (1 | trial)", "gaussian", WEAK),
          real(
              "salamanders",
              "count ~ mined + spp + (1 | site); zi ~ mined",
              "zero_inflated_negbinomial",
              WEAK
                  + "; shape ~ gamma(2, 0.5); Intercept_zi ~ normal(0, 1.5); b_zi ~ normal(0, 1.5)"),
          new Case(
              "theophylline",
              "conc ~ Dose * exp(lKe + lKa - lCl) * (exp(-exp(lKe) * Time) - exp(-exp(lKa) * Time)) / (exp(lKa) - exp(lKe)); lKe ~ 1 + (1 | Subject); lKa ~ 1 + (1 | Subject); lCl ~ 1 + (1 | Subject)",
              Path.of("examples", "data", "theophylline.csv"),
              Map.of(
                  "family",
                  "gaussian",
                  "nonlinear",
                  "true",
                  "prior",
                  "b_lKe ~ normal(-2.5, 0.5); b_lKa ~ normal(0.5, 0.5); b_lCl ~ normal(-3, 1); sd_lKe ~ normal(0, 0.3); sd_lKa ~ normal(0, 0.5); sd_lCl ~ normal(0, 0.5); sigma ~ normal(0, 2)")),
          real(
              "penicillin",
              "diameter ~ 1 + (1 | plate) + (1 | sample)",
              "gaussian",
              "Intercept ~ normal(20, 10); sd ~ normal(0, 2.5); sigma ~ normal(0, 2.5)"));

  private AgainstBrms() {}

  private static Case real(String name, String formula, String family, String priors) {
    return Case.formula(name, formula, Path.of("examples", "data", name + ".csv"), family, priors);
  }

  /**
   * Takes a real data set's name, a number of covariates, or {@code normal} or {@code binary} for
   * the crossed design.
   */
  static void run(String name) throws IOException, InterruptedException {
    Optional<Case> real = REAL.stream().filter(each -> each.name().equals(name)).findFirst();
    if (real.isPresent()) {
      Race.against(List.of(Peer.brms(real.get(), 4, 1000, 1000)), real.get().arguments(), LONG_ESS);
      return;
    }
    Case large =
        name.matches("normal|binary")
            ? Simulated.crossed(70_000, name.equals("binary"))
            : Simulated.wide(Integer.parseInt(name));
    Peer brms = Peer.brms(large, 1, SHORT_CHAIN, SHORT_CHAIN);
    TimedFit fit = TimedFit.of(Launch.onOneCore("env", "JAVA_OPTS=-Xmx2g"), large.arguments());
    Print.line(
        "  Default fit: %s. Ratio %.1f, or %.1f to its sampling alone",
        fit.describe(),
        fit.essPerSecond() / brms.essPerSecond(),
        brms.samplingSeconds(fit.ess()) / fit.seconds());
  }
}
