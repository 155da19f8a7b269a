# Measures R's deepgp on files that the Java side wrote. Prints one line of numbers.
#   speed   RUNS CANDIDATES SWEEPS CORES   milliseconds per sweep, and per draw for predict, ALC and IMSE
#   mixing  RUNS PROBES SWEEPS OUT         seconds; writes each kept draw's log-likelihood and means to OUT
#   vecchia RUNS - SWEEPS CORES            milliseconds per sweep
#   product                                GFLOP/s of a matrix product
suppressMessages(library(deepgp))
args <- commandArgs(trailingOnly = TRUE)
if (args[1] == "product") {
  a <- matrix(runif(1e6), 1000)
  cat(2 / min(replicate(5, system.time(a %*% a)[["elapsed"]])), "\n")
  quit()
}
runs <- as.matrix(read.csv(args[2]))
x <- runs[, -ncol(runs), drop = FALSE]
y <- as.vector(scale(runs[, ncol(runs)]))
sweeps <- as.integer(args[4])
seconds <- function(work) system.time(suppressMessages(work))[["elapsed"]]
set.seed(as.integer(Sys.getpid()))

if (args[1] == "vecchia") {
  time <- seconds(fit_two_layer(x, y, nmcmc = sweeps + 1, vecchia = TRUE, m = 25,
                                cores = as.integer(args[5]), verb = FALSE))
  cat(1000 * time / sweeps, "\n")
  quit()
}

points <- as.matrix(read.csv(args[3]))
run <- function() fit <<- fit_two_layer(x, y, nmcmc = sweeps + 1, cov = "exp2", verb = FALSE)
if (args[1] == "speed") {
  typical <- function(work) median(replicate(3, seconds(work())))
  time <- typical(run)
  fit <- trim(fit, max(1, sweeps - 100))
  per_draw <- function(work) 1000 * typical(work) / fit$nmcmc
  cat(1000 * time / sweeps, per_draw(function() predict(fit, points)),
      per_draw(function() ALC(fit, points)),
      if (nrow(x) < 500) per_draw(function() IMSE(fit, points)) else NaN, "\n")
} else {
  time <- seconds(run())
  fit <- trim(fit, sweeps %/% 3, max(1, sweeps %/% 1500))
  means <- predict(fit, points, return_all = TRUE)$mean_all
  if (nrow(means) != length(fit$ll)) means <- t(means)
  write.csv(cbind(ll = fit$ll, as.data.frame(means)), args[5], row.names = FALSE)
  cat(time, "\n")
}
