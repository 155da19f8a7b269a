// One unit-scale Gaussian process given its runs, as gp/DenseKriging and gp/LocalKriging have it.

/**
 * Points are columns, one for each dimension.
 * @typedef {Float64Array[]} Columns
 * @typedef {{ means: Columns, variances: Float64Array }} Kriged
 */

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

/** The points one after another, each divided by √θ. @param {Columns} points @param {number[]} lengthscales */
function scaledRows(points, lengthscales) {
  const width = points.length;
  const rows = new Float64Array(width * points[0].length);
  points.forEach((column, d) => {
    const factor = 1 / Math.sqrt(lengthscales[d] ?? lengthscales[0]);
    for (let i = 0; i < column.length; i++) {
      rows[i * width + d] = factor * column[i];
    }
  });
  return rows;
}

/**
 * @param {Float64Array} first @param {number} i
 * @param {Float64Array} second @param {number} k @param {number} width
 */
function squaredDistance(first, i, second, k, width) {
  let sum = 0;
  for (let a = i * width, b = k * width, end = a + width; a < end; a++, b++) {
    const gap = first[a] - second[b];
    sum += gap * gap;
  }
  return sum;
}

/**
 * The lower Cholesky factor, row after row. As in linalg/Cholesky, no pivot falls below its nugget.
 * @param {Kernel} kernel @param {Float64Array} rows @param {number} width
 * @param {ArrayLike<number>} chosen the runs @param {Float64Array} nuggets
 */
function cholesky(kernel, rows, width, chosen, nuggets) {
  const size = chosen.length;
  const factor = new Float64Array((size * (size + 1)) / 2);
  for (let i = 0, own = 0; i < size; own += ++i) {
    for (let k = 0, other = 0; k <= i; other += ++k) {
      let rest = correlation(kernel, squaredDistance(rows, chosen[i], rows, chosen[k], width));
      for (let m = 0; m < k; m++) {
        rest -= factor[own + m] * factor[other + m];
      }
      const nugget = nuggets[chosen[i]];
      factor[own + k] = k < i ? rest / factor[other + k] : Math.sqrt(Math.max(rest + nugget, nugget));
    }
  }
  return factor;
}

/** Replaces v by L⁻¹v. @param {Float64Array} factor @param {Float64Array} v */
function whiten(factor, v) {
  for (let i = 0, own = 0; i < v.length; own += ++i) {
    let rest = v[i];
    for (let m = 0; m < i; m++) {
      rest -= factor[own + m] * v[m];
    }
    v[i] = rest / factor[own + i];
  }
  return v;
}

/**
 * The same for four vectors at once. Most of the explorer's time is spent here, and reading each
 * element of the factor once for four points more than doubles its speed.
 * @param {Float64Array} factor @param {Float64Array[]} four
 */
function whitenFour(factor, [a, b, c, d]) {
  for (let i = 0, own = 0; i < a.length; own += ++i) {
    let restA = a[i];
    let restB = b[i];
    let restC = c[i];
    let restD = d[i];
    for (let m = 0; m < i; m++) {
      const element = factor[own + m];
      restA -= element * a[m];
      restB -= element * b[m];
      restC -= element * c[m];
      restD -= element * d[m];
    }
    const reciprocal = 1 / factor[own + i];
    a[i] = restA * reciprocal;
    b[i] = restB * reciprocal;
    c[i] = restC * reciprocal;
    d[i] = restD * reciprocal;
  }
}

/** @param {Float64Array} a @param {Float64Array} b */
function dot(a, b) {
  let sum = 0;
  for (let i = 0; i < a.length; i++) {
    sum += a[i] * b[i];
  }
  return sum;
}

/**
 * Kriging from all the runs, or from each point's nearest if `neighbours` is above 0. With L the
 * factor and k the correlations, a mean is (L⁻¹k)·(L⁻¹y) and the variance is 1 − |L⁻¹k|².
 * @param {Kernel} kernel @param {number[]} lengthscales @param {Columns} runs
 * @param {Float64Array} nuggets @param {Columns} values @param {number} neighbours
 * @returns {(points: Columns) => Kriged}
 */
function kriging(kernel, lengthscales, runs, nuggets, values, neighbours) {
  const width = runs.length;
  const rows = scaledRows(runs, lengthscales);
  const everyRun = Int32Array.from(nuggets, (_, i) => i);
  /** @param {Int32Array} chosen */
  const given = (chosen) => {
    const factor = cholesky(kernel, rows, width, chosen, nuggets);
    const white = values.map((column) => whiten(factor, Float64Array.from(chosen, (i) => column[i])));
    return { chosen, factor, white };
  };
  const exact = neighbours === 0 ? given(everyRun) : undefined;
  const size = Math.min(nuggets.length, neighbours || Infinity);
  const four = [0, 1, 2, 3].map(() => new Float64Array(size));
  return (points) => {
    const count = points[0].length;
    const at = scaledRows(points, lengthscales);
    const means = values.map(() => new Float64Array(count));
    const variances = new Float64Array(count);
    for (let from = 0; from < count; from += exact ? 4 : 1) {
      const { chosen, factor, white } = exact ?? given(nearest(at, from, rows, width, size));
      const lanes = exact ? Math.min(4, count - from) : 1;
      for (let lane = 0; lane < lanes; lane++) {
        const correlations = four[lane];
        for (let i = 0; i < size; i++) {
          correlations[i] = correlation(kernel, squaredDistance(at, from + lane, rows, chosen[i], width));
        }
      }
      if (lanes === 4) {
        whitenFour(factor, four);
      }
      for (let lane = 0; lane < lanes; lane++) {
        const own = lanes === 4 ? four[lane] : whiten(factor, four[lane]);
        variances[from + lane] = Math.max(0, 1 - dot(own, own));
        for (let r = 0; r < means.length; r++) {
          means[r][from + lane] = dot(own, white[r]);
        }
      }
    }
    return { means, variances };
  };
}

/**
 * The runs nearest to one point, the nearest first.
 * @param {Float64Array} at @param {number} point
 * @param {Float64Array} rows @param {number} width @param {number} count
 */
function nearest(at, point, rows, width, count) {
  const chosen = new Int32Array(count);
  const distances = new Float64Array(count).fill(Infinity);
  for (let run = 0; run * width < rows.length; run++) {
    const distance = squaredDistance(at, point, rows, run, width);
    let place = count - 1;
    if (distance < distances[place]) {
      for (; place > 0 && distances[place - 1] > distance; place--) {
        distances[place] = distances[place - 1];
        chosen[place] = chosen[place - 1];
      }
      distances[place] = distance;
      chosen[place] = run;
    }
  }
  return chosen;
}
