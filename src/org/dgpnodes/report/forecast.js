// What the responses' distributions at one point say of formulas and requirements, as
// surrogate/Prediction and surrogate/FormulaForecast have it.

/**
 * A response or a formula. It has the indices of its responses in its own order, which gives each
 * its nodes. A response that has never varied is negative there, and a number in the formula.
 * A curve stands there as its parts, and in the formula as the names of its features.
 * @typedef {{ formula: Expression, responses: number[] }} Quantity
 * @typedef {{ text: string, condition: Expression, quantity: number, lower: number, upper: number }} Requirement
 * @typedef {{ mean: number, sd: number, lower: number, upper: number }} Moments
 * @typedef {Moments & {
 *   median: number, erratic: boolean, chance: (lower: number, upper: number) => number }} Forecast
 */

const HALF_WIDTH_OF_95 = 1.959963984540054;

/** A formula's quantile is kept at this many knots for each unit of the normal score, out to its reach. */
const KNOTS_PER_SD = 4;
const REACH = 2.5;
const LAST_KNOT = 2 * REACH * KNOTS_PER_SD;
const KNOT_CHANCES = Array.from({ length: LAST_KNOT + 1 }, (_, k) => normalCdf(k / KNOTS_PER_SD - REACH));

/** An sd this many times that of a normal with the same 68% interval rests on a few wild values. */
const WILD = 3;

/** As in surrogate/Predictive. */
const LARGEST_LOG_SD = 2.5;

/** A value this far along from one knot to the next is a strict limit at a flat part, and none of the gap counts. */
const JUST_SHORT = 1 - 1e-12;

/** Φ(z) = 1/2 + φ(z) (z + z³/3 + z⁵/15 + …), to within 1e-14. @param {number} z */
function normalCdf(z) {
  if (Math.abs(z) > 8) {
    return z > 0 ? 1 : 0;
  }
  let sum = z;
  for (let odd = 3, term = z; Math.abs(term) > 1e-17; odd += 2) {
    term *= (z * z) / odd;
    sum += term;
  }
  return Math.max(0, Math.min(1, 0.5 + (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)) * sum));
}

/** A value on a response's scale, in its own units. @param {ResponseScale} form @param {number} value */
function inOwnUnits({ side, origin }, value) {
  return side === 0 ? value : origin + side * Math.exp(side * value);
}

/** @param {Normal} normal @param {ResponseScale} form @returns {Forecast} */
function responseForecast({ location, scale }, form) {
  const { side, origin } = form;
  const at = (/** @type {number} */ z) => inOwnUnits(form, location + z * scale);
  const below = (/** @type {number} */ value) =>
    normalCdf(
      ((side === 0 ? value : side * Math.log(Math.max(0, side * (value - origin)))) - location) / Math.max(scale, Number.MIN_VALUE),
    );
  const reach = Math.exp(side * location + (scale * scale) / 2);
  return {
    mean: side === 0 ? location : origin + side * reach,
    sd: side === 0 ? scale : reach * Math.sqrt(Math.expm1(scale * scale)),
    lower: at(-HALF_WIDTH_OF_95),
    upper: at(HALF_WIDTH_OF_95),
    median: at(0),
    erratic: side !== 0 && scale > LARGEST_LOG_SD,
    chance: (lower, upper) => below(upper) - below(lower),
  };
}

/** The highest z whose quantile is at most a value. Beyond the knots, the tails are straight. @param {number[]} knots @param {number} value */
function normalScore(knots, value) {
  if (value < knots[0]) {
    return -REACH + (value - knots[0]) / (knots[KNOTS_PER_SD] - knots[0]);
  }
  if (value >= knots[LAST_KNOT]) {
    const slope = knots[LAST_KNOT] - knots[LAST_KNOT - KNOTS_PER_SD];
    return slope === 0 ? Infinity : REACH + (value - knots[LAST_KNOT]) / slope;
  }
  const k = knots.findIndex((knot) => knot > value) - 1;
  const part = (value - knots[k]) / (knots[k + 1] - knots[k]);
  return (k + (part > JUST_SHORT ? 0 : part)) / KNOTS_PER_SD - REACH;
}

/** From equally likely values. It is NaN unless most of them are numbers. @param {Float64Array} all @returns {Forecast} */
function formulaForecast(all) {
  const finite = new Float64Array(all.length);
  let size = 0;
  let sum = 0;
  for (let i = 0; i < all.length; i++) {
    if (Number.isFinite(all[i])) {
      sum += finite[size++] = all[i];
    }
  }
  if (2 * size <= all.length) {
    return { mean: NaN, sd: NaN, lower: NaN, upper: NaN, median: NaN, erratic: true, chance: () => 0 };
  }
  const values = finite.subarray(0, size).sort();
  const mean = values[0] === values[size - 1] ? values[0] : sum / size;
  let squares = 0;
  for (let i = 0; i < size; i++) {
    squares += (values[i] - mean) ** 2;
  }
  const sd = Math.sqrt(squares / size);
  /** @param {ArrayLike<number>} sorted @param {number} place */
  const between = (sorted, place) => {
    const below = Math.floor(place);
    return sorted[below] + (place - below) * (sorted[Math.min(sorted.length - 1, below + 1)] - sorted[below]);
  };
  const knots = KNOT_CHANCES.map((chance) => between(values, Math.max(0, Math.min(size - 1, chance * size - 0.5))));
  const at = (/** @type {number} */ z) => between(knots, (z + REACH) * KNOTS_PER_SD);
  const half = (at(1) - at(-1)) / 2;
  const defined = size / all.length;
  return {
    mean,
    sd,
    lower: at(-HALF_WIDTH_OF_95),
    upper: at(HALF_WIDTH_OF_95),
    median: at(0),
    erratic: defined < 1 - KNOT_CHANCES[0] || (half > 0 && sd > WILD * half),
    chance: (lower, upper) => {
      const mirrored = knots.map((knot) => -knot).reverse();
      return defined * Math.max(0, normalCdf(normalScore(knots, upper)) - normalCdf(-normalScore(mirrored, -lower)));
    },
  };
}

/** Any quantity or requirement at one point. The responses are independent there. */
class Prediction {
  /**
   * @param {Surrogate} surrogate @param {number[]} point @param {(response: number) => Normal} normalOf
   * @param {number} samples how many curves are sampled for their features
   */
  constructor(surrogate, point, normalOf, samples) {
    this.surrogate = surrogate;
    this.data = surrogate.data;
    this.samples = samples;
    this.point = point;
    this.normalOf = normalOf;
    /** @type {Forecast[]} */
    this.forecasts = [];
    /** The columns that needed sampled curves, by their responses. @type {Map<string, Map<string, Float64Array>>} */
    this.sampled = new Map();
  }

  /** @param {number} index of a response or of a curve's part */
  response(index) {
    return responseForecast(this.normalOf(index), this.data.responses[index].transform.scale);
  }

  /** How many equally likely values some responses have. @param {number[]} responses */
  count(responses) {
    return this.surrogate.curvesAmong(responses).length > 0 ? this.samples : this.surrogate.nodes[0].length;
  }

  /** @param {number} index of a quantity */
  of(index) {
    const { formula, responses } = this.data.quantities[index];
    return (this.forecasts[index] ??=
      formula === this.data.responses[responses[0]]?.name
        ? this.response(responses[0])
        : formulaForecast(evaluateAll(formula, this.columns(responses))));
  }

  /** The chance that all of some requirements are met. Those that share a response are not independent. @param {Requirement[]} requirements */
  chance(requirements) {
    /** @type {Requirement[][]} */
    let groups = [];
    for (const each of requirements) {
      const own = this.responsesOf([each]);
      const linked = groups.filter((group) => this.responsesOf(group).some((response) => own.includes(response)));
      groups = [...groups.filter((group) => !linked.includes(group)), [...linked.flat(), each]];
    }
    return groups.reduce((product, group) => product * this.jointly(group), 1);
  }

  /** The share of the nodes that meet them all, within the Fréchet bounds of the separate chances. @param {Requirement[]} group */
  jointly(group) {
    const separate = group.map((each) =>
      this.responsesOf([each]).some((response) => response >= 0)
        ? this.of(each.quantity).chance(each.lower, each.upper)
        : this.share([each]),
    );
    const [most, ...others] = separate.sort((a, b) => a - b);
    const least = others.reduce((rest, chance) => rest - (1 - chance), most);
    if (least >= most || most === 0) {
      return most;
    }
    const independent = separate.reduce((a, b) => a * b);
    return Math.max(least, Math.min(most, this.share(group) || Math.min(independent, 0.5 / this.count(this.responsesOf(group)))));
  }

  /** The share of the nodes that meet some requirements. @param {Requirement[]} group */
  share(group) {
    const columns = this.columns(this.responsesOf(group));
    const tests = group.map(({ condition, quantity }) => [
      evaluateAll(condition, columns),
      evaluateAll(this.data.quantities[quantity].formula, columns),
    ]);
    const met = new Uint8Array(Math.max(...tests.flat().map((column) => column.length))).fill(1);
    for (const [holds, values] of tests) {
      for (let i = 0; i < met.length; i++) {
        met[i] = holds[i % holds.length] === 0 || Number.isNaN(values[i % values.length]) ? 0 : met[i];
      }
    }
    return met.reduce((a, b) => a + b) / met.length;
  }

  /** @param {Requirement[]} group */
  responsesOf(group) {
    return [...new Set(group.flatMap((each) => this.data.quantities[each.quantity].responses))];
  }

  /** The inputs, and the equally likely values of some responses. @param {number[]} responses */
  columns(responses) {
    const drawn = this.sampled.get(responses.join()) ?? this.draw(responses);
    return (/** @type {string} */ name) =>
      drawn.get(name) ?? Float64Array.of(this.point[this.data.inputs.findIndex((input) => input.name === name)]);
  }

  /** By name, the equally likely values of some responses, and of their curves' features. @param {number[]} responses */
  draw(responses) {
    /** @type {Map<string, Float64Array>} */
    const drawn = new Map();
    responses.forEach((response, place) => {
      if (response >= 0) {
        const { name, transform } = this.data.responses[response];
        const { location, scale } = this.normalOf(response);
        const values = this.surrogate.nodes[place].slice(0, this.count(responses));
        for (let i = 0; i < values.length; i++) {
          values[i] = inOwnUnits(transform.scale, location + values[i] * scale);
        }
        drawn.set(name, values);
      }
    });
    for (const curve of this.surrogate.curvesAmong(responses)) {
      const parts = curve.data.parts.flatMap((part) => drawn.get(this.data.responses[part].name) ?? []);
      curve.features(parts).forEach((values, name) => drawn.set(name, values));
      this.sampled.set(responses.join(), drawn);
    }
    return drawn;
  }
}
