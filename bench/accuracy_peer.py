"""Prints the rows of a suite's peers.csv for BoTorch's SingleTaskGP on its default settings.

Usage: accuracy_peer.py FOLDER. The inputs lie in [0, 1], and the response is last.
"""

import math
import pathlib
import sys
import time
import warnings

import numpy as np
import torch
from botorch.fit import fit_gpytorch_mll
from botorch.models import SingleTaskGP
from gpytorch.mlls import ExactMarginalLogLikelihood


def read(file: pathlib.Path) -> torch.Tensor:
    return torch.tensor(np.loadtxt(file, delimiter=",", skiprows=1))


def figures(train: torch.Tensor, test: torch.Tensor) -> list[float]:
    start = time.perf_counter()
    model = SingleTaskGP(train[:, :-1], train[:, -1:])
    fit_gpytorch_mll(ExactMarginalLogLikelihood(model.likelihood, model))
    posterior = model.posterior(test[:, :-1], observation_noise=True)
    errors = test[:, -1] - posterior.mean.detach().squeeze(1)
    sd = posterior.variance.detach().squeeze(1).sqrt()
    z = errors / sd
    normal = torch.distributions.Normal(0.0, 1.0)
    crps = sd * (z * (2 * normal.cdf(z) - 1) + 2 * normal.log_prob(z).exp() - 1 / math.sqrt(math.pi))
    return [
        errors.square().mean().sqrt().item(),
        crps.mean().item(),
        (z.abs() < 1.959964).double().mean().item(),
        time.perf_counter() - start,
    ]


warnings.simplefilter("ignore")
torch.set_num_threads(1)
for path in sorted(pathlib.Path(sys.argv[1]).glob("*-train.csv")):
    case = path.name.removesuffix("-train.csv")
    torch.manual_seed(1)
    found = figures(read(path), read(path.with_name(f"{case}-test.csv")))
    print(",".join([case, "BoTorch", *(f"{value:.4g}" for value in found)]))
