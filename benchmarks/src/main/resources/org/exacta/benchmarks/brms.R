#!/usr/bin/env Rscript
# Fits a formula with brms on CmdStan, one chain after another, and prints a line for Peer.java: the name, the seconds
# of warm-up and of sampling, and the least bulk ESS over the parameters. The compilation is cached, and never counted.
#
#   Rscript brms.R FORMULA DATA CHAINS WARMUP DRAWS family=F [nonlinear=true] "prior=TARGET ~ LAW; ..."
suppressMessages({ library(brms); library(cmdstanr); library(posterior) })
options(cmdstanr_warn_inits = FALSE)
arguments <- commandArgs(TRUE)
counts <- as.integer(arguments[3:5])
settings <- setNames(as.list(sub("^[^=]*=", "", arguments[-(1:5)])), sub("=.*", "", arguments[-(1:5)]))
nonlinear <- identical(settings$nonlinear, "true")

# "b_rate ~ normal(0, 1)" is brms' class b of the part called rate.
as_prior <- function(text) {
  sides <- trimws(strsplit(text, "~")[[1]])
  class <- sub("_.*", "", sides[1])
  part <- if (grepl("_", sides[1])) sub("^[^_]*_", "", sides[1]) else ""
  if (nonlinear) set_prior(sides[2], class, nlpar = part) else set_prior(sides[2], class, dpar = part)
}

# Stan's random starts can end in a nonlinear model's negligible mirror mode, so that starts at its priors' centres.
starts <- function(prior, data) {
  b <- as.data.frame(prior)[prior$class == "b", ]
  start <- setNames(lapply(as.numeric(sub(".*\\((.*),.*", "\\1", b$prior)), as.array), paste0("b_", b$nlpar))
  for (size in grep("^N_\\d", names(data), value = TRUE)) {
    start[[sub("N", "sd", size)]] <- as.array(0.1)
    start[[sub("N", "z", size)]] <- matrix(0, 1, data[[size]])
  }
  rep(list(c(start, sigma = sd(data$Y))), counts[1])
}

formula <- do.call(bf, c(lapply(strsplit(arguments[1], ";")[[1]], as.formula), nl = nonlinear))
family <- brmsfamily(settings$family)
prior <- do.call(c, lapply(strsplit(settings$prior, ";")[[1]], as_prior))
table <- read.csv(arguments[2])
cache <- tools::R_user_dir("exacta-peers", "cache")
dir.create(cache, recursive = TRUE, showWarnings = FALSE)
program <- write_stan_file(stancode(formula, table, family, prior = prior), cache)
data <- unclass(standata(formula, table, family, prior = prior))
fit <- cmdstan_model(program, stanc_options = list("O1"), quiet = TRUE)$sample(
  data, seed = 1, chains = counts[1], parallel_chains = 1, iter_warmup = counts[2], iter_sampling = counts[3],
  init = if (nonlinear) starts(prior, data), step_size = if (nonlinear) 0.01,
  refresh = 0, show_messages = FALSE, show_exceptions = FALSE, diagnostics = NULL)
wanted <- grep("^(b|sd|cor)(_|$)|^(sigma|shape)$", fit$metadata()$stan_variables, value = TRUE)
times <- fit$time()$chains
cat("brms", sum(times$warmup), sum(times$sampling), min(summarise_draws(fit$draws(wanted), "ess_bulk")$ess_bulk, na.rm = TRUE), sep = "\t")
cat("\n")
