"""Prints a risk, and then first-order and total indices, for the inputs of bench/run dependence.

The first-order indices are estimated from ranks, which needs no independence. The total index of
the two correlated loads is that of their group, by Jansen's estimator.
"""

import numpy as np
import openturns as ot

correlation = ot.CorrelationMatrix(4)
correlation[0, 1] = 0.6
inputs = ot.JointDistribution(
    [
        ot.GumbelMuSigma(500, 80).getDistribution(),
        ot.TruncatedDistribution(ot.Normal(2000, 400), ot.Interval(1500, 3200)),
        ot.LogNormalMuSigma(5, 0.5, 0).getDistribution(),
        ot.Uniform(8.1, 9.1),
    ],
    ot.NormalCopula(correlation),
)
margin = ot.SymbolicFunction(["P", "M", "Y", "b"], ["1 - 4 * M / (625 * b * Y) - (P / (25 * b * Y))^2"])

risk = np.mean([np.mean(np.array(margin(inputs.getSample(10**6))) < 0) for _ in range(10)])
a, b = inputs.getSample(10**6), np.array(inputs.getSample(10**6))
first = list(ot.RankSobolSensitivityAlgorithm(a, margin(a)).getFirstOrderIndices())
values = np.array(margin(a))
total = []
for group in ([0, 1], [0, 1], [2], [3]):
    mixed = np.array(a)
    mixed[:, group] = b[:, group]
    total.append(np.mean((np.array(margin(mixed)) - values) ** 2) / 2 / np.var(values))
print(risk, *first, *total)
