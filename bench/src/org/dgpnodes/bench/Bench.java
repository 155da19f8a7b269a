package org.dgpnodes.bench;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Runs one benchmark or study by name. */
public final class Bench {
  private Bench() {}

  public static void main(String[] args) {
    IntUnaryOperator count =
        fallback ->
            args.length > 1 && args[args.length - 1].matches("\\d+")
                ? Integer.parseInt(args[args.length - 1])
                : fallback;
    Map<String, Runnable> all = new LinkedHashMap<>();
    all.put("speed", Speed::table);
    all.put("waiting [REPETITIONS]", () -> new Waiting(count.applyAsInt(3)).everyday());
    all.put(
        "large AL5083.csv [REPETITIONS]",
        () -> new Waiting(count.applyAsInt(3)).large(Path.of(args[1])));
    all.put("front", () -> new Waiting(1).front());
    all.put("mixing", Mixing::table);
    all.put("scaling", Speed::scaling);
    all.put("memory", Large::memory);
    all.put("vecchia", Large::vecchia);
    all.put("piecewise [REPETITIONS]", () -> PaperStudies.piecewise(count.applyAsInt(100)));
    all.put("exponential [REPETITIONS]", () -> PaperStudies.exponential(count.applyAsInt(30)));
    all.put("airfoil [REPETITIONS]", () -> PaperStudies.airfoil(count.applyAsInt(16)));
    all.put(
        "grace GRACE.csv [REPETITIONS]",
        () -> PaperStudies.grace(Path.of(args[1]), count.applyAsInt(1)));
    all.put("splits FOLDER [SEEDS]", () -> Defaults.splits(Path.of(args[1]), count.applyAsInt(5)));
    String settings = System.getProperty("settings", "");
    all.put(
        "suite FOLDER [SEEDS]", () -> Suite.table(Path.of(args[1]), count.applyAsInt(3), settings));
    all.put(
        "development [SEEDS]",
        () -> Suite.table(Unseen.development(), count.applyAsInt(1), settings));
    all.put("fresh [SEEDS]", () -> Suite.table(Unseen.fresh(), count.applyAsInt(1), settings));
    all.put("wild [PROBLEMS]", () -> WildResults.table(count.applyAsInt(400)));
    all.put("categories [SEEDS]", () -> Categories.table(count.applyAsInt(3)));
    all.put("smooth [SEEDS]", () -> Defaults.smooth(count.applyAsInt(5)));
    all.put("choices [SEEDS]", () -> Defaults.choices(count.applyAsInt(4)));
    all.put("loop [SEEDS]", () -> Defaults.loop(count.applyAsInt(8)));
    all.put("gain [SEEDS]", () -> LoopGain.table(count.applyAsInt(5), settings));
    all.put("regions [SEEDS]", () -> Defaults.regions(count.applyAsInt(20)));
    all.put("batches [SEEDS]", () -> Questions.batches(count.applyAsInt(4)));
    all.put("optima [SEEDS]", () -> Questions.optima(count.applyAsInt(20)));
    all.put("limit [SEEDS]", () -> Questions.limit(count.applyAsInt(4)));
    all.put("failures [SEEDS]", () -> Questions.failures(count.applyAsInt(4)));
    all.put("busy [RUNS]", () -> BusyWorkers.table(count.applyAsInt(80)));
    all.put("constrained [SEEDS]", () -> BestDesigns.constrained(count.applyAsInt(10)));
    all.put("trade-offs [SEEDS]", () -> BestDesigns.tradeOffs(count.applyAsInt(10)));
    all.put(
        "reliability [SEEDS]",
        () -> Reliability.table(ScatterProblem.ALL, 11, count.applyAsInt(10), false));
    all.put(
        "reliability-control [SEEDS]",
        () -> Reliability.table(ScatterProblem.ALL, 11, count.applyAsInt(10), true));
    all.put(
        "risk-after-search [PROBLEMS]", () -> RiskAfterSearch.table(2001, count.applyAsInt(30)));
    all.put("firmness [PROBLEMS]", () -> Firmness.table(9001, count.applyAsInt(60)));
    all.put("firmness-development [PROBLEMS]", () -> Firmness.table(9501, count.applyAsInt(30)));
    all.put("dependence", Dependence::table);
    all.put("risks [SEEDS]", () -> Risks.all(count.applyAsInt(10)));
    all.put(
        "flyer FOLDER [CASES]",
        () -> Calibrations.flyerPlate(Path.of(args[1]), count.applyAsInt(20)));
    all.put("experiments [COUNT]", () -> Experiments.simulated(count.applyAsInt(50)));
    all.put(
        "spot-weld FOLDER [SEEDS]",
        () -> Experiments.spotWeld(Path.of(args[1]), count.applyAsInt(3)));
    ofCurves(all, args, count);
    ofFidelities(all, args, count);
    all.put("fuzz [INPUTS]", () -> Large.fuzz(count.applyAsInt(100_000)));
    all.put("sobol [SEEDS]", () -> Questions.sobol(count.applyAsInt(3)));
    all.entrySet().stream()
        .filter(
            entry ->
                args.length > 0
                    && entry.getKey().split(" ")[0].equals(args[0])
                    && (args.length > 1 || !entry.getKey().matches("\\S+ [A-Z].*")))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(() -> all.keySet().forEach(usage -> Lab.print("bench/run %s", usage)))
        .run();
  }

  private static void ofFidelities(
      Map<String, Runnable> all, String[] args, IntUnaryOperator count) {
    all.put(
        "fidelities FOLDER [SEEDS]",
        () -> Fidelities.shared(Path.of(args[1]), count.applyAsInt(3)));
    all.put("pair STEM [SEEDS]", () -> Fidelities.files(Path.of(args[1]), count.applyAsInt(3)));
    all.put(
        "coarse-loops-development [SEEDS]",
        () -> CoarseLoops.table(Pairs.development(), count.applyAsInt(2)));
    all.put("coarse-loops [SEEDS]", () -> CoarseLoops.table(Pairs.fresh(), count.applyAsInt(10)));
    all.put("flaws [PROBLEMS]", () -> Fidelities.generated(7001, count.applyAsInt(12)));
    all.put("flaws-development [PROBLEMS]", () -> Fidelities.generated(6001, count.applyAsInt(12)));
  }

  private static void ofCurves(Map<String, Runnable> all, String[] args, IntUnaryOperator count) {
    all.put("curves FOLDER [SEEDS]", () -> Curves.real(Path.of(args[1]), count.applyAsInt(3)));
    all.put("moving [SEEDS]", () -> Curves.moving(CurveProblem.FRESH, count.applyAsInt(3)));
    all.put(
        "moving-development [SEEDS]",
        () -> Curves.moving(CurveProblem.DEVELOPMENT, count.applyAsInt(3)));
    all.put("filter [SEEDS]", () -> Filter.design(count.applyAsInt(10)));
    all.put("traces [COUNT]", () -> Filter.traces(count.applyAsInt(50)));
    all.put("filter-calibration [SEEDS]", () -> Filter.calibration(count.applyAsInt(5)));
  }
}
