// The explorer's rows: what each shows at some points.

/**
 * A row shows a quantity, with at most one requirement on it. Without a quantity, it shows the
 * chance in percent that all of its requirements are met, or that of a `failure`.
 * @typedef {{
 *   name: string, quantity: number | null, requirements: number[], level: number | null,
 *   lowest: number, highest: number, logarithmic: boolean, probes: (number | null)[][], failure?: boolean }} Row
 */

/**
 * The value that is drawn is the mean, or the median where that is erratic.
 * @typedef {Moments & { value: number, erratic: boolean }} Reading
 */

/** The formulas in the page and in the model differ only by rounding, which is far below this share. */
const FORMULA_TOLERANCE = 1e-6;

/** All the responses, and what is computed from them. */
class Surrogate {
  /** @param {ExplorerData} data */
  constructor(data) {
    this.data = data;
    this.emulators = data.responses.map((response) => new Emulator(data, response));
    /** Standard normal, for each place in a formula. */
    this.nodes = data.nodes.map(unpack);
    this.curves = data.curves.map((curve) => new CurveModel(curve, this.nodes));
    this.failure = data.failure && failureChance(data.inputs, data.failure);
  }

  /** @param {Row} row @param {Prediction} prediction */
  chance(row, prediction) {
    return row.failure && this.failure ? this.failure(prediction.point) : prediction.chance(this.requirements(row));
  }

  /** The curves whose parts are among some responses. @param {number[]} responses */
  curvesAmong(responses) {
    return this.curves.filter((curve) => responses.includes(curve.data.parts[0]));
  }

  /** @param {Row} row */
  requirements(row) {
    return row.requirements.map((index) => this.data.requirements[index]);
  }

  /** The fitted responses that a row needs. @param {Row} row */
  needs(row) {
    const quantities = row.quantity === null ? this.requirements(row).map((each) => each.quantity) : [row.quantity];
    return quantities.flatMap((index) => this.data.quantities[index].responses).filter((response) => response >= 0);
  }

  /** Whether a row has an uncertainty of its own to show. @param {Row} row */
  hasBand(row) {
    return row.quantity !== null && this.needs(row).length > 0;
  }

  /** The range in which a row's value meets its requirement, if it has just one. @param {Row} row */
  range(row) {
    const [first, ...others] = this.requirements(row);
    return !first || others.length > 0 ? undefined : row.quantity === null ? { lower: 50, upper: Infinity } : first;
  }

  /**
   * By response and point, the distributions of the responses that some rows need.
   * @param {Row[]} rows @param {number[][]} points @param {number} detail which pooling
   * @param {number[]} others responses that are wanted besides @returns {Job<Normal[][]>}
   */
  *normals(rows, points, detail, others = []) {
    const needed = new Set([...rows.flatMap((row) => this.needs(row)), ...others]);
    /** @type {Normal[][]} */
    const normals = [];
    for (const [r, emulator] of this.emulators.entries()) {
      normals.push(needed.has(r) ? yield* emulator.predict(points, emulator.data.poolings[detail]) : []);
    }
    return normals;
  }

  /** @param {number[][]} points @param {Normal[][]} normals @param {number} samples how many curves are sampled at each */
  predictions(points, normals, samples = CURVE_NODES) {
    return points.map((point, i) => new Prediction(this, point, (response) => normals[response][i], samples));
  }

  /** @param {Row} row @param {Prediction} prediction @returns {Reading} */
  read(row, prediction) {
    if (row.quantity === null) {
      const value = 100 * this.chance(row, prediction);
      return { value, mean: value, sd: 0, lower: value, upper: value, erratic: false };
    }
    const { mean, sd, lower, upper, median, erratic } = prediction.of(row.quantity);
    return { value: erratic ? median : mean, mean, sd, lower, upper, erratic };
  }

  /** By row and point. @param {Row[]} rows @param {Prediction[]} predictions @returns {Job<Reading[][]>} */
  *readings(rows, predictions) {
    /** @type {Reading[][]} */
    const readings = rows.map(() => []);
    for (const [i, prediction] of predictions.entries()) {
      rows.forEach((row, r) => readings[r].push(this.read(row, prediction)));
      if (i % 16 === 15 || prediction.sampled.size > 0) {
        yield;
      }
    }
    return readings;
  }

  /**
   * The name of the first thing that this browser computes differently from the model, if any. The
   * rows and curves are computed from the model's own responses, so that they can be held to many digits.
   * @returns {Job<string | undefined>}
   */
  *disagreement() {
    for (const emulator of this.emulators) {
      if (!(yield* emulator.agrees())) {
        return emulator.data.name;
      }
    }
    const predictions = this.predictions(this.data.probes, this.emulators.map((each) => each.expected()));
    return (
      this.curves.find((curve) => !predictions.every((prediction, i) => curve.agrees(prediction, i)))?.data ??
      this.data.rows.find((row) => !predictions.every((prediction, i) => this.agrees(row, prediction, i)))
    )?.name;
  }

  /** A probe has the chance, and then any mean, sd and interval. @param {Row} row @param {Prediction} prediction @param {number} probe */
  agrees(row, prediction, probe) {
    const [chance, ...figures] = row.probes[probe];
    const { mean, sd, lower, upper } = this.read(row, prediction);
    const size = Math.max(Math.abs(row.lowest), Math.abs(row.highest), Math.abs(figures[0] ?? 0));
    const allowed = FORMULA_TOLERANCE * ((figures[1] ?? 0) + 1e-3 * size);
    const found = [mean, sd, lower, upper];
    return (
      Math.abs(this.chance(row, prediction) - (chance ?? NaN)) <= 1000 * FORMULA_TOLERANCE &&
      figures.every((each, k) => (each === null ? !Number.isFinite(found[k]) : Math.abs(found[k] - each) <= allowed))
    );
  }
}
