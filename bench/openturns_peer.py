"""Prints the probability that a formula is negative, and that estimate's standard deviation.

The arguments are a bounds table with distributions, and the formula. OpenTURNS evaluates the
formula itself 40 million times, by importance sampling from a wide normal.
"""

import csv
import sys

import openturns as ot

SHAPES = {
    "normal": ot.Normal,
    "lognormal": lambda mean, sd: ot.LogNormalMuSigma(mean, sd, 0.0).getDistribution(),
    "weibull": lambda mean, sd: ot.WeibullMinMuSigma(mean, sd, 0.0).getDistribution(),
    "gumbel": lambda mean, sd: ot.GumbelMuSigma(mean, sd).getDistribution(),
}

with open(sys.argv[1], encoding="utf-8") as file:
    rows = list(csv.DictReader(file))
inputs = ot.JointDistribution(
    [SHAPES[row["distribution"]](float(row["mean"]), float(row["sd"])) for row in rows]
)
margin = ot.SymbolicFunction([row["name"] for row in rows], [sys.argv[2]])
failure = ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(inputs)), ot.Less(), 0.0)
wide = ot.Normal([0.0] * len(rows), [2.4 if len(rows) <= 3 else 1.2] * len(rows))
simulation = ot.ProbabilitySimulationAlgorithm(
    ot.StandardEvent(failure), ot.ImportanceSamplingExperiment(wide)
)
simulation.setBlockSize(10_000)
simulation.setMaximumOuterSampling(4000)
simulation.setMaximumCoefficientOfVariation(0.0)
simulation.run()
result = simulation.getResult()
print(result.getProbabilityEstimate(), result.getStandardDeviation())
