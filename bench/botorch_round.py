"""Prints the median seconds of one round in BoTorch: a fit, and a pick by integrated variance.

Usage: botorch_round.py RUNS.csv REPETITIONS. The inputs lie in [0, 1], and the response is last.
"""

import statistics
import sys
import time
import warnings

import numpy as np
import torch
from botorch.acquisition.active_learning import qNegIntegratedPosteriorVariance
from botorch.fit import fit_gpytorch_mll
from botorch.models import SingleTaskGP
from botorch.optim import optimize_acqf
from botorch.utils.sampling import draw_sobol_samples
from gpytorch.mlls import ExactMarginalLogLikelihood


def one_round(runs: torch.Tensor) -> float:
    start = time.perf_counter()
    inputs = runs.shape[1] - 1
    model = SingleTaskGP(runs[:, :-1], runs[:, -1:])
    fit_gpytorch_mll(ExactMarginalLogLikelihood(model.likelihood, model))
    bounds = torch.tensor([[0.0] * inputs, [1.0] * inputs], dtype=torch.double)
    reference = draw_sobol_samples(bounds, n=128, q=1).squeeze(1)
    criterion = qNegIntegratedPosteriorVariance(model, reference)
    optimize_acqf(criterion, bounds, q=1, num_restarts=4, raw_samples=256)
    return time.perf_counter() - start


warnings.simplefilter("ignore")
table = torch.tensor(np.loadtxt(sys.argv[1], delimiter=",", skiprows=1))
one_round(table)
print(statistics.median(one_round(table) for _ in range(int(sys.argv[2]))))
