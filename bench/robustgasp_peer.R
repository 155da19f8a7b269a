# Prints the median seconds that RobustGaSP takes to fit a table of runs, with its nugget estimated.
# Usage: robustgasp_peer.R RUNS.csv REPETITIONS
suppressMessages(library(RobustGaSP))
args <- commandArgs(trailingOnly = TRUE)
runs <- as.matrix(read.csv(args[1]))
fit <- function() capture.output(rgasp(runs[, -ncol(runs), drop = FALSE], runs[, ncol(runs)], nugget.est = TRUE))
invisible(fit())
cat(median(replicate(as.integer(args[2]), system.time(fit())[["elapsed"]])), "\n")
