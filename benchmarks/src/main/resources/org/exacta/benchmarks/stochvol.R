#!/usr/bin/env Rscript
# Fits the volatility model with stochvol, under the priors of the bundled model, and prints a line for Peer.java.
# It uses stochvol's default sampler, which approximates the likelihood by a mixture and is its fastest.
#
#   Rscript stochvol.R DATA DRAWS
suppressMessages({ library(stochvol); library(posterior) })
arguments <- commandArgs(TRUE)
draws <- as.integer(arguments[2])
warmup <- 1000
set.seed(1)
fit <- suppressMessages(svsample(read.csv(arguments[1])$y, draws = draws, burnin = warmup, priormu = c(0, 5),
                                 priorphi = c(1, 1), priorsigma = 1, keeptime = "last", quiet = TRUE))
seconds <- fit$runtime[["elapsed"]] * c(warmup, draws) / (warmup + draws)
ess <- apply(as.matrix(para(fit))[, c("mu", "phi", "sigma")], 2, ess_bulk)
cat(paste("stochvol", packageVersion("stochvol")), seconds, min(ess), sep = "\t")
cat("\n")
