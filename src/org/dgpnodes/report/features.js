// Curves as points that are joined by straight lines, and the numbers that are read off them. Each
// function does what its namesake in curve/Curve or curve/Feature does.

/**
 * @typedef {{ at: Float64Array, values: Float64Array }} Curve
 * @typedef {{ name: string, kind: string, argument: number }} Feature
 */

/** A curve's values at some rising abscissae. Beyond an end, it keeps the value that it has there. @param {Curve} curve @param {ArrayLike<number>} grid */
function heldOn({ at, values }, grid) {
  const result = new Float64Array(grid.length);
  for (let g = 0, next = 0; g < grid.length; g++) {
    while (next < at.length && at[next] <= grid[g]) {
      next++;
    }
    result[g] =
      next === 0 || next === at.length
        ? values[Math.max(0, next - 1)]
        : values[next - 1] + ((grid[g] - at[next - 1]) / (at[next] - at[next - 1])) * (values[next] - values[next - 1]);
  }
  return result;
}

/** The stretch between two abscissae, with a point at each. It overwrites the curve's arrays, which have a spare place at each end. @param {Curve} padded @param {number} start @param {number} end @returns {Curve} */
function cutOut({ at, values }, start, end) {
  const ends = heldOn({ at: at.subarray(1, -1), values: values.subarray(1, -1) }, [start, end]);
  let first = 0;
  while (first < at.length - 2 && at[first + 1] <= start) {
    first++;
  }
  let last = first + 1;
  while (last < at.length - 1 && at[last] < end) {
    last++;
  }
  [at[first], values[first], at[last], values[last]] = [start, ends[0], end, ends[1]];
  return { at: at.subarray(first, last + 1), values: values.subarray(first, last + 1) };
}

/** The first place of the highest value, or with a sign of -1 of the lowest. @param {Float64Array} values @param {number} sign */
function extreme(values, sign) {
  let best = 0;
  for (let i = 1; i < values.length; i++) {
    best = sign * values[i] > sign * values[best] ? i : best;
  }
  return best;
}

/** Where the line from a point to the next has a level. @param {Curve} curve @param {number} from @param {number} level */
function reaching({ at, values }, from, level) {
  return at[from] + ((level - values[from]) / (values[from + 1] - values[from])) * (at[from + 1] - at[from]);
}

/** @param {Curve} curve */
function integral({ at, values }) {
  let sum = 0;
  for (let i = 1; i < at.length; i++) {
    sum += ((at[i] - at[i - 1]) * (values[i] + values[i - 1])) / 2;
  }
  return sum;
}

/** @param {Curve} curve @param {number} level */
function crossing(curve, level) {
  const side = Math.sign(curve.values[0] - level);
  for (let i = 1; side !== 0 && i < curve.values.length; i++) {
    if (side * (curve.values[i] - level) <= 0) {
      return reaching(curve, i - 1, level);
    }
  }
  return side === 0 ? curve.at[0] : NaN;
}

/** @param {Curve} curve @param {number} share */
function settling(curve, share) {
  const { values } = curve;
  const last = values[values.length - 1];
  const height = Math.max(values[extreme(values, 1)] - last, last - values[extreme(values, -1)]);
  const step = Math.abs(last - values[0]);
  const band = share * (step < height / 10 ? height : step);
  for (let i = values.length - 2; i >= 0; i--) {
    if (Math.abs(values[i] - last) > band) {
      return reaching(curve, i, last + Math.sign(values[i] - last) * band);
    }
  }
  return curve.at[0];
}

/** @type {Record<string, (curve: Curve, argument: number) => number>} */
const FEATURES = {
  MAX: ({ values }) => values[extreme(values, 1)],
  MIN: ({ values }) => values[extreme(values, -1)],
  AT: (curve, place) => (place >= curve.at[0] && place <= curve.at[curve.at.length - 1] ? heldOn(curve, [place])[0] : NaN),
  ARGMAX: ({ at, values }) => at[extreme(values, 1)],
  ARGMIN: ({ at, values }) => at[extreme(values, -1)],
  INTEGRAL: integral,
  CROSSING: crossing,
  SETTLING: settling,
  FINAL: ({ values }) => values[values.length - 1],
};
