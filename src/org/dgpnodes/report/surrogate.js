// Predicts from the compact form of a model, in the user's units.

/**
 * The JSON of ExplorerData.java. A packed column is the Base64 of little-endian doubles. The responses
 * include the parts of curves, and one with the same runs as an earlier one has its index for them.
 * @typedef {{
 *   name: string, lower: number, upper: number, step: number, logarithmic: boolean,
 *   fidelity: boolean, levels: string[], codes: number[][] }} Input
 * @typedef {{ lengthscales: number[], amplitudes: number[], deviates: number[], values: string[] }} NodeGroup
 * @typedef {{ centred: boolean, groups: NodeGroup[] }} LatentLayer
 * @typedef {{ latentNeighbours: number, outerNeighbours: number, spread: number }} Level
 * @typedef {{
 *   nugget: number, largestNugget: number, scale: number, kernel: Kernel, lengthscales: number[],
 *   trend: number[], layers: LatentLayer[], noise?: LatentLayer,
 *   outer?: { points: string[], nuggets: string, values: string },
 *   coarser?: Level & { runs: string[], draw: Draw } }} Draw
 * @typedef {{ side: number, origin: number }} ResponseScale
 * @typedef {{ weights: number[], within: number[], between: number[] }} Pooling
 * @typedef {Level & {
 *   name: string, transform: { scale: ResponseScale, mean: number, deviation: number },
 *   runs: string[] | number, values: string[], draws: Draw[], poolings: Pooling[],
 *   knownGap: number, probes: { mean: number, sd: number }[] }} ResponseData
 * @typedef {{ inputs: Input[], rules: Rule[] }} Space
 * @typedef {Space & {
 *   tolerance: number, jitter: number, smallestNugget: number, ranking: number[],
 *   starts: { name: string, point: number[] }[], responses: ResponseData[], probes: number[][],
 *   nodes: string[], quantities: Quantity[], requirements: Requirement[], rows: Row[],
 *   curves: CurveData[], parts?: PartsData, failure?: FailureData }} ExplorerData
 */

/**
 * A normal distribution on the response's scale.
 * @typedef {{ location: number, scale: number }} Normal
 * @typedef {{ means: Float64Array, variances: Float64Array }} Marginals
 */

/** A computation that pauses often, so that the page stays responsive. @template T @typedef {Generator<void, T, void>} Job */

/** A response's poolings run from a sketch of one draw, at index 0, to its full compact form. */
const FULL = 3;

/** @param {string} packed */
function unpack(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    bytes[i] = text.charCodeAt(i);
  }
  return new Float64Array(bytes.buffer);
}

/** Runs a job to its end. @template T @param {Job<T>} job */
function finish(job) {
  for (;;) {
    const step = job.next();
    if (step.done) {
      return step.value;
    }
  }
}

/** A value's place between an input's bounds, from 0 to 1. @param {Input} input @param {number} value */
function toUnit({ lower, upper, logarithmic }, value) {
  return logarithmic ? Math.log(value / lower) / Math.log(upper / lower) : (value - lower) / (upper - lower);
}

/** @param {Input} input @param {number} unit */
function fromUnit({ lower, upper, logarithmic }, unit) {
  return logarithmic ? lower * (upper / lower) ** unit : lower + unit * (upper - lower);
}

/** The allowed value nearest to a value. @param {Input} input @param {number} value */
function nearestAllowed({ lower, upper, step }, value) {
  const within = Math.max(lower, Math.min(upper, value));
  const steps = Math.min(Math.round((within - lower) / step), Math.floor((upper - lower) / step + 1e-9));
  return step > 0 ? Number((lower + steps * step).toPrecision(12)) : within;
}

/** At most so many evenly spaced, allowed values, or every level. @param {Input} input @param {number} count */
function valuesAlong(input, count) {
  const length = input.levels.length || count;
  return [...new Set(Array.from({ length }, (_, i) => nearestAllowed(input, fromUnit(input, i / (length - 1)))))];
}

/** The columns that the model sees. @param {Input[]} inputs @param {number[][]} points @returns {Columns} */
function coded(inputs, points) {
  return varied(inputs).flatMap((j) => {
    const input = inputs[j];
    return input.levels.length === 0
      ? [Float64Array.from(points, (point) => toUnit(input, point[j]))]
      : input.codes[0].map((_, c) => Float64Array.from(points, (point) => input.codes[point[j]][c]));
  });
}

/** The places of all the inputs but a fidelity, which stays at its last level. @param {Input[]} inputs */
function varied(inputs) {
  return inputs.flatMap((input, j) => (input.fidelity ? [] : [j]));
}

/**
 * One latent layer: its outputs at the runs, and the function that gives them at other points.
 * @param {ExplorerData} data @param {Level} level
 * @param {Kernel} kernel @param {LatentLayer} layer @param {Columns} runs
 */
function latentLayer(data, level, kernel, layer, runs) {
  const jitter = runs[0].map(() => data.jitter);
  const amplitudes = layer.groups.flatMap((group) => group.amplitudes);
  /** @param {Columns} inputs @param {Columns} values */
  const outputs = (inputs, values) =>
    values.map((column, j) => column.map((value, i) => amplitudes[j] * value + (layer.centred ? inputs[j][i] : 0)));
  const groups = layer.groups.map(({ lengthscales, deviates, values: packed }) => {
    const values = packed.map(unpack);
    const krige = kriging(covariance(kernel, lengthscales, [], runs.length), runs, jitter, values, level.latentNeighbours);
    return { values, deviates, krige };
  });
  return {
    atRuns: outputs(runs, groups.flatMap((group) => group.values)),
    at: (/** @type {Columns} */ points) =>
      outputs(
        points,
        groups.flatMap(({ krige, deviates }) => {
          const { means, variances } = krige(points);
          return means.map((column, j) => column.map((mean, i) => mean + deviates[j] * Math.sqrt(variances[i])));
        }),
      ),
  };
}

/** Predicts a new run if `noisy`, and otherwise the surface. @typedef {(points: Columns, noisy: boolean) => Marginals} DrawPredictor */

/**
 * One draw's prediction, as in dgp/Draws. A draw that has an outer layer of its own needs no `responses`.
 * @param {ExplorerData} data @param {Level} level @param {Draw} draw @param {Columns} runs @param {string[]} responses
 * @returns {DrawPredictor}
 */
function drawPredictor(data, level, draw, runs, responses) {
  let warped = runs;
  const layers = draw.layers.map((each) => {
    const layer = latentLayer(data, level, draw.kernel, each, warped);
    warped = layer.atRuns;
    return layer;
  });
  const noise = draw.noise && latentLayer(data, level, draw.kernel, draw.noise, runs);
  const nugget = (/** @type {number} */ logFactor) =>
    Math.min(draw.largestNugget, Math.max(data.smallestNugget, draw.nugget * Math.exp(logFactor)));
  /** A trend reads the inputs before they are warped. @param {Columns} after @param {Columns} before */
  const seen = (after, before) => (draw.trend.length > 0 ? [...after, ...before] : after);
  const outer = kriging(
    covariance(draw.kernel, draw.lengthscales, draw.trend, warped.length + (draw.coarser ? 1 : 0)),
    draw.outer ? draw.outer.points.map(unpack) : seen(warped, runs),
    draw.outer ? unpack(draw.outer.nuggets) : runs[0].map((_, i) => nugget(noise ? noise.atRuns[0][i] : 0)),
    (draw.outer ? [draw.outer.values] : responses).map(unpack),
    level.outerNeighbours,
  );
  /** @type {DrawPredictor} */
  const own = (points, noisy) => {
    const { means, variances } = outer(seen(layers.reduce((inner, layer) => layer.at(inner), points), points));
    const logFactors = noisy ? noise?.at(points)[0] : undefined;
    return {
      means: means[0],
      variances: variances.map((variance, i) => draw.scale * (variance + (noisy ? nugget(logFactors?.[i] ?? 0) : 0))),
    };
  };
  const { coarser } = draw;
  return coarser ? linked(own, drawPredictor(data, coarser, coarser.draw, coarser.runs.map(unpack), []), coarser.spread) : own;
}

/**
 * A response whose last input is that of a coarser level, by the rule of three points in dgp/LinkedGp.
 * @param {DrawPredictor} outer @param {DrawPredictor} coarser @param {number} spread of the coarser level
 * @returns {DrawPredictor}
 */
function linked(outer, coarser, spread) {
  return (points, noisy) => {
    const coarse = coarser(points, false);
    const nodes = [-1, 0, 1].map((side) => {
      const values = coarse.means.map((mean, i) => mean + side * spread * Math.sqrt(3 * coarse.variances[i]));
      return outer([...points, values.map((value) => 0.5 + value / Math.sqrt(12))], noisy);
    });
    const average = (/** @type {(node: Marginals) => number} */ of) => (of(nodes[0]) + 4 * of(nodes[1]) + of(nodes[2])) / 6;
    const means = coarse.means.map((_, i) => average((node) => node.means[i]));
    return { means, variances: means.map((mean, i) => average((node) => node.variances[i] + (node.means[i] - mean) ** 2)) };
  };
}

/** The model of one response. */
class Emulator {
  /** A job pauses after each draw's prediction at this many points. */
  static BLOCK = 64;

  /** @param {ExplorerData} all @param {ResponseData} data */
  constructor(all, data) {
    this.all = all;
    this.data = data;
    const runs = typeof data.runs === "number" ? all.responses[data.runs].runs : data.runs;
    this.runs = /** @type {string[]} */ (runs).map(unpack);
    /** Each draw is factorised when it is first needed. @type {DrawPredictor[]} */
    this.draws = [];
  }

  /**
   * Pools the first draws as dgp/CompactPosterior does.
   * @param {number[][]} points @param {Pooling} pooling @returns {Job<Normal[]>}
   */
  *predict(points, { weights, within, between } = this.data.poolings[FULL]) {
    const { transform, spread } = this.data;
    /** @type {Normal[]} */
    const normals = [];
    for (let from = 0; from < points.length; from += Emulator.BLOCK) {
      const block = coded(this.all.inputs, points.slice(from, from + Emulator.BLOCK));
      /** @type {Marginals[]} */
      const own = [];
      for (let k = 0; k < weights.length; k++) {
        this.draws[k] ??= drawPredictor(this.all, this.data, this.data.draws[k], this.runs, this.data.values);
        own.push(this.draws[k](block, true));
        yield;
      }
      block[0].forEach((_, i) => {
        const mean = own.reduce((sum, draw, k) => sum + weights[k] * draw.means[i], 0);
        const variance = own.reduce(
          (sum, draw, k) => sum + within[k] * draw.variances[i] + between[k] * (draw.means[i] - mean) ** 2,
          0,
        );
        normals.push({
          location: transform.mean + transform.deviation * mean,
          scale: transform.deviation * spread * Math.sqrt(variance),
        });
      });
    }
    return normals;
  }

  /** What the model itself found at the probes. @returns {Normal[]} */
  expected() {
    return this.data.probes.map(({ mean, sd }) => {
      const { side, origin } = this.data.transform.scale;
      const reach = side * (mean - origin);
      const square = Math.log1p((sd / reach) ** 2);
      return side !== 0
        ? { location: side * (Math.log(reach) - square / 2), scale: Math.sqrt(square) }
        : { location: mean, scale: sd };
    });
  }

  /** Whether this browser finds what the model itself found at the probes. @returns {Job<boolean>} */
  *agrees() {
    const { probes, knownGap } = this.data;
    const normals = yield* this.predict(this.all.probes);
    const allowed = Math.max(this.all.tolerance, 1.1 * knownGap);
    return probes.every((probe, i) => {
      const { mean, sd } = responseForecast(normals[i], this.data.transform.scale);
      return Math.max(Math.abs(mean - probe.mean), Math.abs(sd - probe.sd)) <= allowed * probe.sd;
    });
  }
}
