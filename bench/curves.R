# Scores RobustGaSP on curves: TRAINING TEST INPUTS. Prints the CRPS of ppgasp without and with a
# nugget, and of rgasp on principal components, whose remainder is added to the variance.
suppressMessages(library(RobustGaSP))
args <- commandArgs(trailingOnly = TRUE)
inputs <- seq_len(as.integer(args[3]))
training <- as.matrix(read.csv(args[1]))
test <- as.matrix(read.csv(args[2]))
x <- training[, inputs]
y <- training[, -inputs]
crps <- function(mean, sd) {
  sd <- pmax(sd, 1e-12)
  z <- (test[, -inputs] - mean) / sd
  mean(sd * (z * (2 * pnorm(z) - 1) + 2 * dnorm(z) - 1 / sqrt(pi)))
}
quietly <- function(work) {
  capture.output(result <- tryCatch(suppressWarnings(work), error = function(e) 1e30))
  if (is.finite(result)) result else 1e30
}
parallel <- function(nugget) quietly({
  # A point at which all curves agree has no variance to estimate.
  fit <- ppgasp(x, y + rnorm(length(y), sd = 1e-9), nugget.est = nugget)
  p <- predict(fit, test[, inputs])
  crps(p$mean, p$sd)
})
components <- quietly({
  pca <- prcomp(y)
  count <- min(15, which(cumsum(pca$sdev^2) / sum(pca$sdev^2) >= 0.999)[1])
  basis <- pca$rotation[, seq_len(count), drop = FALSE]
  p <- lapply(seq_len(count), function(k) predict(rgasp(x, pca$x[, k], nugget.est = TRUE), test[, inputs]))
  rest <- colMeans((scale(y, scale = FALSE) - pca$x[, seq_len(count), drop = FALSE] %*% t(basis))^2)
  crps(sweep(sapply(p, `[[`, "mean") %*% t(basis), 2, pca$center, "+"),
       sqrt(sweep(sapply(p, `[[`, "sd")^2 %*% t(basis^2), 2, rest, "+")))
})
cat(parallel(FALSE), parallel(TRUE), components, "\n")
