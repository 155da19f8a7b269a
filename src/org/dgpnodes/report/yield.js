// The share of the good parts, for the design at which the explorer stands.

/**
 * The JSON of ExplorerParts.java: a weighted sample of parts, most of them near the limits.
 * A noise input has its values. Any other has what is added to its chosen value, or multiplies it.
 * @typedef {{
 *   inputs: { kind: "noise" | "added" | "factor", values: string }[], noise: Record<string, string>,
 *   weights: string }} PartsData
 */

/** A share as a percentage, with two digits of whichever is smaller: it, or what is left of 1. @param {number} share */
function roughPercent(share) {
  const smaller = 100 * Math.min(share, 1 - share);
  const decimals = smaller > 0 ? Math.min(12, Math.max(0, 1 - Math.floor(Math.log10(smaller)))) : 0;
  return (100 * share).toFixed(decimals) + "%";
}

class Yield {
  /** @param {HTMLElement} place @param {Surrogate} surrogate @param {PartsData} data */
  constructor(place, surrogate, data) {
    this.surrogate = surrogate;
    this.data = data;
    this.columns = data.inputs.map((input) => unpack(input.values));
    this.weights = unpack(data.weights);
    this.line = add(place, "p", { className: "yield", role: "status" });
    this.forget();
  }

  /** The figure of another design must not stay on show. */
  forget() {
    this.line.textContent = "Yield of this design: …";
  }

  /** @param {number[]} design @returns {Job<void>} */
  *show(design) {
    const failing = yield* this.failing(design);
    const figure =
      failing === 0
        ? "no sampled part fails"
        : failing === 1
          ? "every sampled part fails"
          : `about ${roughPercent(1 - failing)}, so ${roughPercent(failing)} of the parts fail`;
    this.line.textContent =
      `Yield of this design: ${figure}. That is a rough figure over all the noise, wherever its sliders stand, ` +
      "and leaves out the model's doubt.";
  }

  /** The share of the parts whose most likely responses break a limit. @param {number[]} design @returns {Job<number>} */
  *failing(design) {
    const { inputs, responses, requirements } = this.surrogate.data;
    const columns = this.columns.map((column, j) => {
      const { kind } = this.data.inputs[j];
      const least = inputs[j].logarithmic ? inputs[j].lower / 1000 : -Infinity;
      return column.map((x) => Math.max(least, kind === "noise" ? x : kind === "added" ? design[j] + x : design[j] * x));
    });
    const points = Array.from(this.weights, (_, i) => columns.map((column) => column[i]));
    const values = new Map(inputs.map(({ name }, j) => [name, columns[j]]));
    for (const [r, { name, transform }] of responses.entries()) {
      if (Object.hasOwn(this.data.noise, name)) {
        const noise = unpack(this.data.noise[name]);
        const normals = yield* this.surrogate.emulators[r].predict(points);
        values.set(name, noise.map((shift, i) => inOwnUnits(transform.scale, normals[i].location + shift)));
      }
    }
    const tests = requirements.map(({ condition }) => evaluateAll(condition, (name) => values.get(name) ?? Float64Array.of(NaN)));
    let [good, bad] = [0, 0];
    this.weights.forEach((weight, i) => {
      if (tests.every((holds) => holds[i % holds.length] !== 0)) {
        good += weight;
      } else {
        bad += weight;
      }
    });
    // The weights add up to 1 only roughly, so the rarer outcome is the one that is counted.
    return bad < good ? bad : 1 - good;
  }
}
