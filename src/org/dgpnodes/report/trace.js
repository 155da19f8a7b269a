// The explorer's panel for a response that is a curve: its mean and band, under any measurements.

/** A curve whose values span more than this ratio dies away, and a log scale would show only its tails. */
const WIDEST_RATIO = 1e12;

class Trace {
  /** @param {HTMLElement} parent @param {Surrogate} surrogate @param {CurveModel} model */
  constructor(parent, surrogate, model) {
    const { name, axis, code, lowest, highest, measured } = model.data;
    this.model = model;
    const logarithmic = code.logarithmic && highest < WIDEST_RATIO * lowest;
    const row = { name, quantity: null, requirements: [], level: null, lowest, highest, logarithmic, probes: [] };
    this.wholeScale = () => new Scale(surrogate, row);
    this.scale = this.wholeScale();
    const place = add(parent, "div", { className: "trace" });
    const legend = add(place, "div", { className: "legend" });
    add(legend, "b", { textContent: name });
    const key = (/** @type {string} */ className, /** @type {string} */ text) => {
      const entry = add(legend, "span");
      const mark = add(entry, "i", { className });
      entry.append(text);
      return mark;
    };
    key("line", "predicted");
    key("interval", "95% interval");
    this.place = place;
    this.yAxis = add(place, "div", { className: "axis" });
    const svg = addShape(add(place, "div", { className: "plot" }), "svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" });
    const path = (/** @type {string} */ kind) => addShape(svg, "path", { class: kind });
    this.grid = path("grid");
    this.band = path("band");
    this.measured = measured.map((each) => {
      const dots = path("measured");
      dots.style.stroke = key("dot", each.name).style.background = each.colour;
      return { dots, at: unpack(each.at), values: [...unpack(each.values)] };
    });
    this.mean = path("predicted");
    const xAxis = add(place, "div", { className: "x-axis" });
    onWidth(xAxis, (width) => labelLevel(xAxis, axis, width));
    add(place, "span", { className: "x-name", textContent: axis.name + (axis.logarithmic ? " (log scale)" : "") });
}

  /**
   * @param {Prediction} prediction at the present point
   * @param {boolean} zoomed whether the scale fits the curve, or else takes in all the runs too
   */
  draw(prediction, zoomed) {
    const { scale, model } = this;
    const along = model.along(prediction);
    const typical = along.map((each) => (each.erratic ? each.median : each.mean));
    const band = along.flatMap((each) => (each.erratic ? each.median : [each.lower, each.upper]));
    if (zoomed) {
      [scale.low, scale.high] = extent(band);
    }
    // A scale never shrinks by itself, so one very wide band must not flatten all later curves.
    const { lowest, highest } = model.data;
    const [least, most] = [lowest - (highest - lowest) / 2, highest + (highest - lowest) / 2];
    const near = band.map((value) => Math.max(least, Math.min(most, value)));
    scale.include([...typical, ...near, ...this.measured.flatMap((each) => each.values)]);
    const corner = (/** @type {number} */ x, /** @type {number} */ value) => `${(100 * x).toFixed(3)},${scale.down(value).toFixed(2)}`;
    const line = (/** @type {number[]} */ values) => values.map((value, g) => corner(model.coded[g], value));
    const outline = [...line(along.map((each) => each.upper)), ...line(along.map((each) => each.lower)).reverse()];
    this.mean.setAttribute("d", "M" + line(typical).join(" "));
    this.band.setAttribute("d", `M${outline.join(" ")}Z`);
    for (const { dots, at, values } of this.measured) {
      dots.setAttribute("d", values.map((value, i) => `M${corner(at[i], value)}h0.001`).join(""));
    }
    const labels = scale.labels();
    this.grid.setAttribute("d", labels.map(([, down]) => `M0,${down}H100`).join(""));
    labelUpright(this.yAxis, labels, this.place);
}

  /** Lets the scale take in the runs again. */
  resetScale() {
    this.scale = this.wholeScale();
  }
}
