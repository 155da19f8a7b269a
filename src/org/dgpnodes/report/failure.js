// The chance that a run fails, as acquire/SuccessProbability has it.

/**
 * The JSON of ExplorerFailures.java.
 * @typedef {{
 *   kernel: Kernel, runs: string[],
 *   classifiers: { offset: number, noise: number, lengthscales: number[], nuggets: string, sites: string }[] }} FailureData
 */

/** @param {Input[]} inputs @param {FailureData} data @returns {(point: number[]) => number} */
function failureChance(inputs, data) {
  const runs = data.runs.map(unpack);
  const classifiers = data.classifiers.map(({ offset, noise, lengthscales, nuggets, sites }) => {
    const krige = kriging(covariance(data.kernel, lengthscales, [], runs.length), runs, unpack(nuggets), [unpack(sites)], 0);
    return (/** @type {Columns} */ at) => {
      const { means, variances } = krige(at);
      return normalCdf((means[0][0] + offset) / Math.sqrt(variances[0] + noise));
    };
  });
  return (point) => {
    const at = coded(inputs, [point]);
    return 1 - classifiers.reduce((sum, success) => sum + success(at), 0) / classifiers.length;
  };
}
