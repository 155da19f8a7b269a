# Prints the median seconds that RobustGaSP takes to fit a table of runs, with its nugget estimated.
# Usage: robustgasp_peer.R RUNS.csv REPETITIONS. With no repetitions, it fits just once and prints 0.
suppressMessages(library(RobustGaSP))
args <- commandArgs(trailingOnly = TRUE)
runs <- as.matrix(read.csv(args[1]))
fit <- function() capture.output(rgasp(runs[, -ncol(runs), drop = FALSE], runs[, ncol(runs)], nugget.est = TRUE))
invisible(fit())
repetitions <- as.integer(args[2])
cat(if (repetitions > 0) median(replicate(repetitions, system.time(fit())[["elapsed"]])) else 0, "\n")
