# Writes degenerate.csv and quantiles.csv with posterior 1.4.0. Run it in this folder: Rscript expected.R [repeats]
suppressMessages(library(posterior))
set.seed(1)
repeats <- as.integer(c(commandArgs(TRUE), 1)[1])
write <- function(rows, file) writeLines(sapply(rows, paste, collapse = ","), file)
figures <- function(...) as.character(signif(c(...), 12))

put <- function(x, value) replace(x, sample.int(length(x), 1), value)
kinds <- list(
  normal = identity,
  constant = function(x) 0 * x + 2.5,
  each_frozen = function(x) col(x) + 0,
  one_frozen = function(x) replace(x, col(x) == 1, 9),
  binary = function(x) (x > 0) + 0,
  alternating = function(x) row(x) %% 2,
  one_step = function(x) put(0 * x, 1),
  middle_step = function(x) (row(x) == ceiling(nrow(x) / 2)) + 0,
  tiny = function(x) x * 1e-20,
  small = function(x) x * 1e-10,
  missing = function(x) put(x, NaN),
  infinite = function(x) put(x, Inf),
  both_infinities = function(x) put(put(x, Inf), -Inf),
  mostly_infinite = function(x) replace(x, x < 1, -Inf))
shapes <- list(c(1, 1), c(1, 2), c(1, 3), c(1, 4), c(1, 7), c(2, 2), c(2, 5), c(2, 6), c(2, 13), c(4, 1), c(4, 3), c(7, 2))
rows <- list(c("kind", "chains", "draws", "mean", "sd", "mcse_mean", "q5", "q50", "q95", "ess_bulk", "ess_tail", "rhat",
               "ess_mean", "mcse_sd"))
for (again in 1:repeats) for (kind in names(kinds)) for (shape in shapes) {
  text <- as.character(kinds[[kind]](matrix(round(rnorm(prod(shape)), 2), shape[2])))
  x <- matrix(as.numeric(text), shape[2])
  rows[[length(rows) + 1]] <- c(kind, shape[1], paste(text, collapse = " "), suppressWarnings(figures(
    mean(x), sd(x), mcse_mean(x), quantile2(x, c(0.05, 0.5, 0.95)), ess_bulk(x), ess_tail(x), rhat(x), ess_mean(x), mcse_sd(x))))
}
write(rows, "degenerate.csv")

rows <- list(c("set", "variable", "probability", "ess", "mcse"))
for (set in c("four-by-1000", "one-by-999", "four-by-12")) {
  chains <- lapply(Sys.glob(file.path(set, "chain-*.csv")), read.csv)
  for (variable in names(chains[[1]])) for (p in c(0, 0.05, 0.5, 0.9, 1)) {
    x <- sapply(chains, `[[`, variable)
    rows[[length(rows) + 1]] <- c(set, variable, p, suppressWarnings(figures(ess_quantile(x, p), mcse_quantile(x, p))))
  }
}
write(rows, "quantiles.csv")
