// One unit-scale Gaussian process given its runs, as gp/DenseKriging and gp/LocalKriging have it.

/**
 * Points are columns, one for each dimension.
 * @typedef {Float64Array[]} Columns
 * @typedef {{ means: Columns, variances: Float64Array }} Kriged
 */

/**
 * The lower Cholesky factor, row after row. As in linalg/Cholesky, no pivot falls below its nugget.
 * @param {Covariance} prior @param {Float64Array} rows
 * @param {ArrayLike<number>} chosen the runs @param {Float64Array} nuggets
 */
function cholesky(prior, rows, chosen, nuggets) {
  const size = chosen.length;
  const factor = new Float64Array((size * (size + 1)) / 2);
  for (let i = 0, own = 0; i < size; own += ++i) {
    for (let k = 0, other = 0; k <= i; other += ++k) {
      let rest = prior.between(rows, chosen[i], rows, chosen[k]);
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
 * factor and k the correlations, a mean is (L⁻¹k)·(L⁻¹y) and the variance falls by |L⁻¹k|².
 * @param {Covariance} prior @param {Columns} runs
 * @param {Float64Array} nuggets @param {Columns} values @param {number} neighbours
 * @returns {(points: Columns) => Kriged}
 */
function kriging(prior, runs, nuggets, values, neighbours) {
  const rows = prior.rows(runs);
  const everyRun = Int32Array.from(nuggets, (_, i) => i);
  /** @param {Int32Array} chosen */
  const given = (chosen) => {
    const factor = cholesky(prior, rows, chosen, nuggets);
    const white = values.map((column) => whiten(factor, Float64Array.from(chosen, (i) => column[i])));
    return { chosen, factor, white };
  };
  const exact = neighbours === 0 ? given(everyRun) : undefined;
  const size = Math.min(nuggets.length, neighbours || Infinity);
  const four = [0, 1, 2, 3].map(() => new Float64Array(size));
  return (points) => {
    const count = points[0].length;
    const at = prior.rows(points);
    const means = values.map(() => new Float64Array(count));
    const variances = new Float64Array(count);
    for (let from = 0; from < count; from += exact ? 4 : 1) {
      const { chosen, factor, white } = exact ?? given(nearest(at, from, rows, prior.width, size));
      const lanes = exact ? Math.min(4, count - from) : 1;
      for (let lane = 0; lane < lanes; lane++) {
        const correlations = four[lane];
        for (let i = 0; i < size; i++) {
          correlations[i] = prior.between(at, from + lane, rows, chosen[i]);
        }
      }
      if (lanes === 4) {
        whitenFour(factor, four);
      }
      for (let lane = 0; lane < lanes; lane++) {
        const own = lanes === 4 ? four[lane] : whiten(factor, four[lane]);
        variances[from + lane] = Math.max(0, prior.between(at, from + lane, at, from + lane) - dot(own, own));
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
    const distance = squaredDistance(at, point * width, rows, run * width, width);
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
