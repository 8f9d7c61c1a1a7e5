# Fits a random-intercept model with Stan, centred and not, and with JAGS, one chain after another.
#
#   Rscript peers.R PROGRAMS MODEL DATA.csv CHAINS DRAWS response=COLUMN group=COLUMN covariates=A,B [trials=COLUMN]
#
# PROGRAMS is stan, jags or stan,jags. Each line printed has a peer's name, its seconds of warm-up and of sampling,
# and its least bulk ESS. Stan's compilation is not timed, and is kept beside glmm.stan.
suppressMessages(library(posterior))
arguments <- commandArgs(TRUE)
here <- dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE)))
programs <- strsplit(arguments[1], ",")[[1]]
is_poisson <- arguments[2] == "poisson-glmm"
table <- read.csv(arguments[3])
chains <- as.integer(arguments[4])
draws <- as.integer(arguments[5])
settings <- as.list(setNames(sub("^[^=]*=", "", arguments[-(1:5)]), sub("=.*", "", arguments[-(1:5)])))

y <- table[[settings$response]]
group <- as.integer(factor(table[[settings$group]]))
X <- as.matrix(table[strsplit(settings$covariates, ",")[[1]]])
trials <- if (is.null(settings$trials)) rep(1L, length(y)) else table[[settings$trials]]
data <- list(N = length(y), J = max(group), P = ncol(X), y = y, group = group, X = X)
watched <- c("intercept", "beta", "sigma")

report <- function(peer, warmup, sampling, values) {
  ess <- min(summarise_draws(as_draws_array(values), "ess_bulk")$ess_bulk)
  cat(sprintf("%s\t%.3f\t%.3f\t%.1f\n", peer, warmup, sampling, ess))
}

compiled_stan <- function() {
  cache <- file.path(here, paste0("glmm-", tools::md5sum(file.path(here, "glmm.stan")), ".rds"))
  if (file.exists(cache)) return(readRDS(cache))
  makevars <- tempfile()
  writeLines("CXX14FLAGS=-O3 -w", makevars) # -march=native crashes against Debian's rstan build
  Sys.setenv(R_MAKEVARS_USER = makevars)
  model <- stan_model(file.path(here, "glmm.stan"), boost_lib = "/usr/include")
  saveRDS(model, cache)
  model
}

if ("stan" %in% programs) {
  suppressMessages(library(rstan))
  model <- compiled_stan()
  for (is_centred in 0:1) {
    given <- c(data, list(trials = trials, is_poisson = as.integer(is_poisson), is_centred = is_centred))
    fit <- suppressWarnings(sampling(model, given, pars = watched, chains = chains, iter = 1000 + draws,
                                     warmup = 1000, seed = 1, refresh = 0))
    seconds <- colSums(get_elapsed_time(fit))
    report(c("Stan, non-centred", "Stan, centred")[is_centred + 1], seconds[1], seconds[2],
           as.array(fit, pars = watched))
  }
}

if ("jags" %in% programs) {
  suppressMessages(library(rjags))
  load.module("glm", quiet = TRUE)
  response <- if (is_poisson) "y[i] ~ dpois(m[i]); log(m[i])" else "y[i] ~ dbin(m[i], trials[i]); logit(m[i])"
  code <- paste("model { for (i in 1:N) {", response, "<- intercept + inprod(X[i,], beta) + b[group[i]] }
    for (j in 1:J) { b[j] ~ dnorm(0, 1 / sigma^2) }
    for (p in 1:P) { beta[p] ~ dnorm(0, 0.04) }
    intercept ~ dnorm(0, 0.04); sigma ~ dnorm(0, 0.04) T(0,) }")
  if (!is_poisson) data$trials <- trials
  starts <- lapply(seq_len(chains), function(i) list(sigma = 1, .RNG.name = "base::Mersenne-Twister", .RNG.seed = i))
  warmup <- system.time(
    model <- jags.model(textConnection(code), data, starts, n.chains = chains, n.adapt = 1000, quiet = TRUE))
  sampling <- system.time(values <- coda.samples(model, watched, draws, progress.bar = "none"))
  report("JAGS", warmup[["elapsed"]], sampling[["elapsed"]], values)
}
