"""Proposes runs with BoTorch's default model and its log criteria.

Each line of input is a study so far, as JSON, in the unit cube. Each line of output is the next
point. The only argument is the seed.
"""

import json
import sys
import warnings

import torch
from botorch.acquisition import AcquisitionFunction
from botorch.acquisition.analytic import LogConstrainedExpectedImprovement
from botorch.acquisition.multi_objective.logei import qLogExpectedHypervolumeImprovement
from botorch.fit import fit_gpytorch_mll
from botorch.models import ModelListGP, SingleTaskGP
from botorch.optim import optimize_acqf
from botorch.utils.multi_objective.box_decompositions import FastNondominatedPartitioning
from gpytorch.mlls import ExactMarginalLogLikelihood


def fitted(points: torch.Tensor, values: torch.Tensor) -> SingleTaskGP:
    model = SingleTaskGP(points, values.unsqueeze(1))
    likelihood = ExactMarginalLogLikelihood(model.likelihood, model)
    fit_gpytorch_mll(likelihood, optimizer_kwargs={"options": {"maxiter": 100}})
    return model


def criterion(study: dict) -> AcquisitionFunction:
    """BoTorch maximises, so costs are negated. An excess is feasible up to zero."""
    gains = -torch.tensor(study["costs"]).T
    excesses = torch.tensor(study["excesses"]).reshape(-1, len(gains)).T
    points = torch.tensor(study["points"]).T
    model = ModelListGP(*(fitted(points, y) for y in torch.cat([gains, excesses], dim=1).T))
    if study["reference"]:
        reference = -torch.tensor(study["reference"])
        return qLogExpectedHypervolumeImprovement(
            model, reference, FastNondominatedPartitioning(reference, gains)
        )
    feasible = (excesses <= 0).all(dim=1)
    best = gains[feasible].max() if feasible.any() else gains.min()
    limits = {k + 1: (None, 0.0) for k in range(excesses.shape[1])}
    return LogConstrainedExpectedImprovement(model, best, 0, limits)


def propose(study: dict) -> list[float]:
    """Stepped inputs are rounded, and the others are then optimised again."""
    steps = study["steps"]
    box = torch.tensor([[0.0] * len(steps), [1.0] * len(steps)])
    worth = criterion(study)
    options = {"maxiter": 100}
    point, _ = optimize_acqf(worth, box, 1, num_restarts=8, raw_samples=512, options=options)
    fixed = {j: round(point[0, j].item() / step) * step for j, step in enumerate(steps) if step}
    if fixed:
        point, _ = optimize_acqf(
            worth, box, 1, 1, fixed_features=fixed, batch_initial_conditions=point.unsqueeze(0)
        )
    return point[0].tolist()


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    torch.set_num_threads(1)
    torch.set_default_dtype(torch.float64)
    torch.manual_seed(int(sys.argv[1]))
    for line in sys.stdin:
        print(*propose(json.loads(line)), flush=True)
