# Prints the rows of a suite's peers.csv for RobustGaSP and hetGP, each on its default settings.
# Usage: accuracy_peers.R FOLDER
suppressMessages({library(RobustGaSP); library(hetGP)})
folder <- commandArgs(trailingOnly = TRUE)[1]

robust <- function(x, y, at, nugget) {
  capture.output(fit <- rgasp(x, y, nugget.est = nugget))
  predict(fit, at)[c("mean", "sd")]
}
homoskedastic <- function(x, y, at, kernel) {
  found <- predict(mleHomGP(x, y, covtype = kernel), at)
  list(mean = found$mean, sd = sqrt(pmax(found$sd2, 0) + found$nugs))
}
peers <- list(
  RobustGaSP = function(x, y, at) robust(x, y, at, TRUE),
  hetGP_gaussian = function(x, y, at) homoskedastic(x, y, at, "Gaussian"),
  hetGP_matern = function(x, y, at) homoskedastic(x, y, at, "Matern5_2")
)

for (file in list.files(folder, "-train.csv$")) {
  case <- sub("-train.csv$", "", file)
  train <- as.matrix(read.csv(file.path(folder, file)))
  test <- as.matrix(read.csv(file.path(folder, paste0(case, "-test.csv"))))
  last <- ncol(train)
  for (name in names(peers)) {
    set.seed(1)
    try({
      time <- system.time(found <- peers[[name]](train[, -last], train[, last], test[, -last]))
      z <- (test[, last] - found$mean) / found$sd
      crps <- found$sd * (z * (2 * pnorm(z) - 1) + 2 * dnorm(z) - 1 / sqrt(pi))
      figures <- c(sqrt(mean((z * found$sd)^2)), mean(crps), mean(abs(z) < qnorm(0.975)), time[["elapsed"]])
      if (all(is.finite(figures))) cat(paste(c(case, name, signif(figures, 4)), collapse = ","), "\n", sep = "")
    })
  }
}
