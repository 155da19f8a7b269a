"""Prints the test RMSE of SMT's kriging under each of three kernels for categories.

Usage: smt_peer.py RUNS.csv TEST.csv. Both files hold numbers in [0, 1], a level, and the response.
Each kernel is tried with a Gaussian and a rougher correlation, and the better test error counts.
"""

import csv
import sys
import warnings

import numpy as np
from smt.design_space import CategoricalVariable, DesignSpace, FloatVariable
from smt.surrogate_models import KRG, MixIntKernelType


def read(path: str) -> np.ndarray:
    with open(path, newline="") as file:
        rows = list(csv.reader(file))[1:]
    return np.array([[float(cell.lstrip("L")) for cell in row] for row in rows])


def error(runs: np.ndarray, test: np.ndarray, kernel: MixIntKernelType, correlation: str) -> float:
    levels = [str(level) for level in range(int(runs[:, -2].max()) + 1)]
    numbers = [FloatVariable(0, 1) for _ in range(runs.shape[1] - 2)]
    model = KRG(
        design_space=DesignSpace(numbers + [CategoricalVariable(levels)]),
        categorical_kernel=kernel,
        corr=correlation,
        hyper_opt="Cobyla",
        n_start=3,
        print_global=False,
    )
    model.set_training_values(runs[:, :-1], runs[:, -1])
    model.train()
    return float(np.sqrt(np.mean((model.predict_values(test[:, :-1]).ravel() - test[:, -1]) ** 2)))


warnings.simplefilter("ignore")
tables = read(sys.argv[1]), read(sys.argv[2])
# SMT refuses a Matern correlation for the continuous relaxation.
rougher = {
    MixIntKernelType.GOWER: "matern52",
    MixIntKernelType.CONT_RELAX: "pow_exp",
    MixIntKernelType.HOMO_HSPHERE: "matern52",
}
print(
    *(
        min(error(*tables, kernel, each) for each in ("squar_exp", rough))
        for kernel, rough in rougher.items()
    )
)
