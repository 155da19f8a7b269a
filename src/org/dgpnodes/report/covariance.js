// The covariance of a Gaussian process, as gp/Covariance and gp/Trend have it.

/**
 * As in gp/KernelForm, a kernel is (1 + r / d₀ + r² / d₁ + …) exp(−r), with these divisors.
 * @typedef {{ rooted: boolean, rate: number, divisors: number[] }} Kernel
 */

/** The correlation at a squared, scaled distance. @param {Kernel} kernel @param {number} s */
function correlation({ rooted, rate, divisors }, s) {
  const r = rooted ? Math.sqrt(rate * s) : s;
  let sum = 1;
  for (let i = 0, power = r; i < divisors.length; i++, power *= r) {
    sum += power / divisors[i];
  }
  return sum * Math.exp(-r);
}

/**
 * Between two points that start at these offsets.
 * @param {Float64Array} first @param {number} i
 * @param {Float64Array} second @param {number} k @param {number} width
 */
function squaredDistance(first, i, second, k, width) {
  let sum = 0;
  for (let a = i, b = k, end = a + width; a < end; a++, b++) {
    const gap = first[a] - second[b];
    sum += gap * gap;
  }
  return sum;
}

/**
 * `rows` scales some points and lays them one after another, and `between` takes two such rows.
 * @typedef {{
 *   width: number, rows: (points: Columns) => Float64Array,
 *   between: (first: Float64Array, i: number, second: Float64Array, k: number) => number }} Covariance
 */

/**
 * With a trend, a point's `warped` coordinates are followed by its coded inputs.
 * @param {Kernel} kernel @param {number[]} lengthscales @param {number[]} trend @param {number} warped
 * @returns {Covariance}
 */
function covariance(kernel, lengthscales, trend, warped) {
  const inputs = Math.floor(trend.length / 3);
  const width = warped + inputs;
  const [size = 0, interaction = 0] = trend;
  const [linear, curved, scales] = [0, 1, 2].map((part) => trend.slice(2 + part * inputs, 2 + (part + 1) * inputs));
  const share = 1 / (1 + size * linear.reduce((sum, own, j) => sum + (own + curved[j]) * (1 + interaction * sum), 0));
  return {
    width,
    rows(points) {
      const rows = new Float64Array(width * points[0].length);
      points.forEach((column, d) => {
        const factor = d < warped ? 1 / Math.sqrt(lengthscales[d] ?? lengthscales[0]) : Math.sqrt(12);
        const centre = d < warped ? 0 : 0.5;
        for (let i = 0; i < column.length; i++) {
          rows[i * width + d] = factor * (column[i] - centre);
        }
      });
      return rows;
    },
    between(first, i, second, k) {
      let sum = 0;
      for (let j = 0; j < inputs; j++) {
        const a = first[i * width + warped + j];
        const b = second[k * width + warped + j];
        sum += (linear[j] * a * b + curved[j] * Math.exp((-(a - b) * (a - b)) / scales[j])) * (1 + interaction * sum);
      }
      return share * (correlation(kernel, squaredDistance(first, i * width, second, k * width, warped)) + size * sum);
    },
  };
}
