// The model of a curve: from the distributions of its parts to its own, and to those of its features.

/**
 * The JSON of ExplorerCurve.java. Its parts are indices of responses, and it is drawn at its coded
 * abscissae. A probe has the mean, the sd and the interval at each of the checked ones among those.
 * @typedef {{
 *   logarithmic: boolean, shifts: boolean, stretches: boolean, anchor: number, breaks: number[],
 *   startVaries: boolean, endVaries: boolean }} CodeHeader
 * @typedef {{ name: string, colour: string, at: string, values: string }} Measurement
 * @typedef {{
 *   name: string, parts: number[], axis: Input, code: CodeHeader, nodes: string, mean: string,
 *   shapes: string[], truncation: string, residuals: string[], features: Feature[], coded: string,
 *   lowest: number, highest: number, checked: number[], probes: (number | string)[][][],
 *   measured: Measurement[] }} CurveData
 */

/** As in surrogate/Prediction, surrogate/CurveMoments and curve/Alignment. */
const CURVE_NODES = 128;
const ALIGNMENTS = 32;
const STEEPEST = 6;

/** A sketch reads its features off this many sampled curves at each point. */
const SKETCH_SAMPLES = 16;

/** Adds a multiple of one column to another. @param {number} factor @param {Float64Array} from @param {Float64Array} to */
function addScaled(factor, from, to) {
  for (let i = 0; i < from.length; i++) {
    to[i] += factor * from[i];
  }
}

/**
 * The images of some rising numbers under the map that is straight between its knots.
 * @param {number[]} from @param {number[]} to @param {ArrayLike<number>} rising
 */
function mapped(from, to, rising, result = new Float64Array(rising.length)) {
  let next = 1;
  let slope = (to[1] - to[0]) / (from[1] - from[0]);
  for (let g = 0; g < rising.length; g++) {
    while (next < from.length - 1 && from[next] < rising[g]) {
      next++;
      slope = (to[next] - to[next - 1]) / (from[next] - from[next - 1]);
    }
    result[g] = to[next] + slope * (rising[g] - from[next]);
  }
  return result;
}

class CurveModel {
  /** @param {CurveData} data @param {Float64Array[]} scores standard normal, for each part of the alignment */
  constructor(data, scores) {
    const { shifts, stretches, anchor, breaks } = data.code;
    this.data = data;
    this.scores = scores;
    this.nodes = unpack(data.nodes);
    this.mean = unpack(data.mean);
    this.shapes = data.shapes.map(unpack);
    this.truncation = unpack(data.truncation);
    this.residuals = data.residuals.map(unpack);
    this.coded = unpack(data.coded);
    /** How many of the parts are the alignment's. */
    this.warps = Number(shifts) + (stretches ? breaks.length + 1 : 0);
    const inner = breaks.length > 0 ? breaks : [anchor];
    this.knots = [inner[0] - 1, ...inner, inner[inner.length - 1] + 1];
    this.floor = (1e-20 * this.mean.reduce((sum, each) => sum + each * each, 0)) / this.nodes.length;
    /** Each sampled curve is made here in its turn. @type {Curve} */
    this.padded = { at: new Float64Array(this.nodes.length + 2), values: new Float64Array(this.nodes.length + 2) };
  }

  /** Where a run with these numbers has the alignment's knots. @param {number[]} numbers */
  places(numbers) {
    const { knots } = this;
    const { shifts, stretches, anchor, breaks } = this.data.code;
    const places = [0];
    for (let k = 1; k < knots.length; k++) {
      const log = stretches ? numbers[Number(shifts) + Math.min(k - 1, breaks.length)] : 0;
      places.push(places[k - 1] + (knots[k] - knots[k - 1]) * Math.exp(Math.max(-STEEPEST, Math.min(STEEPEST, log))));
    }
    const shift = anchor + (shifts ? numbers[0] : 0) - mapped(knots, places, [anchor])[0];
    return places.map((place) => place + shift);
  }

  /** Writes the curve of some numbers, on the coded abscissa and the modelled scale. @param {number[]} numbers @param {Curve} curve */
  build(numbers, { at, values }) {
    values.set(this.mean);
    this.shapes.forEach((shape, k) => addScaled(numbers[this.warps + k], shape, values));
    if (this.warps === 0) {
      at.set(this.nodes);
    } else {
      mapped(this.knots, this.places(numbers), this.nodes, at);
    }
    return { at, values };
  }

  /**
   * The curve in the user's units, as in curve/CurveCode. It holds until the next is made.
   * @param {number[]} numbers @param {number} error which error of truncation it gets
   */
  sample(numbers, error) {
    const { axis, code } = this.data;
    const whole = this.build(numbers, { at: this.padded.at.subarray(1, -1), values: this.padded.values.subarray(1, -1) });
    addScaled(error % 2 === 0 ? 1 : -1, this.residuals[Math.floor(error / 2) % this.residuals.length], whole.values);
    const start = code.startVaries ? Math.max(0, Math.min(0.999, numbers[this.warps + this.shapes.length])) : 0;
    const end = code.endVaries ? Math.max(start + 1e-6, Math.min(1, numbers[numbers.length - 1])) : 1;
    const { at, values } = cutOut(this.padded, start, end);
    for (let i = 0; i < at.length; i++) {
      at[i] = fromUnit(axis, at[i]);
      values[i] = code.logarithmic ? Math.exp(values[i]) : values[i];
    }
    at[at.length - 1] = end === 1 ? axis.upper : at[at.length - 1];
    return { at, values };
  }

  /** By name, the features of the curves that equally likely values of the parts make. @param {Float64Array[]} parts */
  features(parts) {
    const { features } = this.data;
    const columns = features.map(() => new Float64Array(parts[0].length));
    for (let i = 0; i < parts[0].length; i++) {
      const curve = this.sample(parts.map((part) => part[i]), i);
      features.forEach(({ kind, argument }, f) => (columns[f][i] = FEATURES[kind](curve, argument)));
    }
    return new Map(features.map(({ name }, f) => [name, columns[f]]));
  }

  /** The distribution at each drawn abscissa, as in surrogate/CurveMoments. @param {Prediction} prediction */
  along(prediction) {
    const { nodes, coded, warps } = this;
    const parts = this.data.parts.map((part) => prediction.response(part));
    const centre = this.build(parts.map((part) => part.mean), { at: nodes.slice(), values: nodes.slice() });
    const spread = this.truncation.slice();
    this.shapes.forEach((shape, k) => addScaled(parts[warps + k].sd ** 2, shape.map((each) => each * each), spread));
    const middle = heldOn(centre, coded);
    const [shift, squares] = [new Float64Array(coded.length), new Float64Array(coded.length)];
    const count = warps === 0 ? 1 : 2 * ALIGNMENTS;
    for (let node = 0; node < count; node++) {
      const sign = node % 2 === 0 ? 1 : -1;
      const numbers = parts.slice(0, warps).map(({ mean, sd }, k) => mean + sign * sd * this.scores[k][Math.floor(node / 2)]);
      const aligned = warps === 0 ? coded : mapped(this.places(numbers), this.knots, coded);
      const values = heldOn({ at: nodes, values: centre.values }, aligned);
      const variances = heldOn({ at: nodes, values: spread }, aligned);
      for (let g = 0; g < coded.length; g++) {
        shift[g] += (values[g] - middle[g]) / count;
        squares[g] += ((values[g] - middle[g]) ** 2 + variances[g]) / count;
      }
    }
    const form = { side: Number(this.data.code.logarithmic), origin: 0 };
    return Array.from(middle, (value, g) =>
      responseForecast({ location: value + shift[g], scale: Math.sqrt(Math.max(this.floor, squares[g] - shift[g] ** 2)) }, form),
    );
  }

  /** Whether this browser finds what the model itself found at a probe. @param {Prediction} prediction @param {number} probe */
  agrees(prediction, probe) {
    const { checked, probes, lowest, highest } = this.data;
    const along = this.along(prediction);
    return checked.every((g, i) => {
      const expected = probes[probe][i].map(Number);
      const size = Math.max(Math.abs(lowest), Math.abs(highest), Math.abs(expected[0]));
      const allowed = FORMULA_TOLERANCE * (expected[1] + 1e-3 * size);
      const { mean, sd, lower, upper, erratic } = along[g];
      return erratic || [mean, sd, lower, upper].every((found, k) => Math.abs(found - expected[k]) <= allowed);
    });
  }
}
