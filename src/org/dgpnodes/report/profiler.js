// The explorer's grid of curves, with a row for each response and a column for each input.
// It is plain SVG, because thirty ECharts could not keep up with a drag.

/**
 * @typedef {{ mean: number, sd: number, lower: number, upper: number }} Moments
 * @typedef {{ values: number[], points: number[][], allowed: boolean[] }} Cut
 * @typedef {(changes: [number, number][]) => void} Mover
 */

const MOST_COLUMNS = 10;

/** @param {Element} parent @param {string} tag @param {Record<string, string>} attributes */
function addShape(parent, tag, attributes) {
  const shape = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  Object.entries(attributes).forEach(([name, value]) => shape.setAttribute(name, value));
  return shape;
}

/** Round numbers between two ends. @param {number} low @param {number} high @param {boolean} logarithmic */
function ticks(low, high, logarithmic) {
  const [from, to] = logarithmic ? [Math.log10(low), Math.log10(high)] : [low, high];
  const rough = (to - from) / 5;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const round = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const step = logarithmic ? Math.max(1, round) : round;
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) =>
    logarithmic ? 10 ** ((first + i) * step) : (first + i) * step,
  );
}

/** Where a value lies across a panel, from 0 to 1. Each level has a strip. @param {Input} input @param {number} value */
function across(input, value) {
  return input.levels.length > 0 ? (value + 0.5) / input.levels.length : toUnit(input, value);
}

/** The allowed value at such a place. @param {Input} input @param {number} place */
function valueAt(input, place) {
  const count = input.levels.length;
  return nearestAllowed(input, count > 0 ? place * count - 0.5 : fromUnit(input, place));
}

/** Follows a drag over an element, in shares of its size. @param {HTMLElement} place @param {(x: number, y: number) => void} follow */
function onDrag(place, follow) {
  const report = (/** @type {PointerEvent} */ event) => {
    const box = place.getBoundingClientRect();
    follow((event.clientX - box.left) / box.width, (box.bottom - event.clientY) / box.height);
  };
  place.addEventListener("pointerdown", (event) => {
    place.setPointerCapture(event.pointerId);
    report(event);
  });
  place.addEventListener("pointermove", (event) => place.hasPointerCapture(event.pointerId) && report(event));
}

/** A response's vertical scale. */
class Scale {
  /** It takes in the runs and the limits. @param {ResponseData} response */
  constructor(response) {
    const { requirement, level, transform } = response;
    this.limits = [requirement?.lower, requirement?.upper, level]
      .map((limit) => limit ?? NaN)
      .filter((limit) => Math.abs(limit) < Number.MAX_VALUE);
    this.low = response.lowest;
    this.high = response.highest;
    this.include(this.limits);
    this.mayBeLogarithmic = transform.logarithmic;
  }

  get logarithmic() {
    return this.mayBeLogarithmic && this.low > 0 && this.high > 100 * this.low;
  }

  /** Widens it to take in more values. @param {number[]} values */
  include(values) {
    [this.low, this.high] = extent([this.low, this.high, ...values]);
  }

  /** From 0 at the top to 100 at the bottom, with a margin. @param {number} value */
  down(value) {
    const show = this.logarithmic ? (/** @type {number} */ v) => Math.log(Math.max(v, 0)) : Number;
    const share = (show(value) - show(this.low)) / (show(this.high) - show(this.low));
    return Math.max(-1000, Math.min(1000, 94 - 88 * share));
  }
}

/** One response along one input. */
class CurvePanel {
  /** @param {HTMLElement} parent @param {Input} input @param {(value: number) => void} move */
  constructor(parent, input, move) {
    this.input = input;
    const place = add(parent, "div", { className: "curve" });
    const svg = addShape(place, "svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" });
    const names = ["broken", "grid", "band", "limit", "mean", "cursor", "point"];
    this.paths = Object.fromEntries(names.map((name) => [name, addShape(svg, "path", { class: name })]));
    onDrag(place, (x) => move(valueAt(input, x)));
  }

  /** @param {ResponseData} response @param {Scale} scale @param {Cut} cut @param {Moments[]} along */
  drawCurve({ requirement }, scale, cut, along) {
    const half = this.input.levels.length > 0 ? 30 / this.input.levels.length : 0;
    /** The stretches that obey the rules. Each level is a short one of its own. @type {[number, Moments][][]} */
    const stretches = [[]];
    cut.values.forEach((value, i) => {
      const x = 100 * across(this.input, value);
      if (cut.allowed[i]) {
        stretches[stretches.length - 1].push([x - half, along[i]], [x + half, along[i]]);
      }
      if (half > 0 || !cut.allowed[i]) {
        stretches.push([]);
      }
    });
    const drawn = stretches.filter((stretch) => stretch.length > 0);
    const line = (/** @type {[number, Moments][]} */ stretch, /** @type {keyof Moments} */ part) =>
      stretch.map(([x, moments]) => `${x.toFixed(2)},${scale.down(moments[part]).toFixed(2)}`).join(" ");
    const rules = (/** @type {number[]} */ values) => values.map((value) => `M0,${scale.down(value)}H100`);
    this.set("mean", drawn.map((each) => "M" + line(each, "mean")));
    this.set("band", drawn.map((each) => `M${line(each, "upper")} ${line([...each].reverse(), "lower")}Z`));
    this.set("grid", rules(ticks(scale.low, scale.high, scale.logarithmic)));
    this.set("limit", rules(scale.limits));
    this.set(
      "broken",
      requirement
        ? [`M0,-1000H100V${scale.down(requirement.upper)}H0Z`, `M0,1000H100V${scale.down(requirement.lower)}H0Z`]
        : [],
    );
  }

  /** @param {number} value @param {number} down */
  drawCursor(value, down) {
    const x = 100 * across(this.input, value);
    this.set("cursor", [`M${x},0V100`]);
    this.set("point", [`M${x},${down}h0.01`]);
  }

  /** @param {string} name @param {string[]} parts */
  set(name, parts) {
    this.paths[name].setAttribute("d", parts.join(""));
  }
}

/**
 * Adds a slider and a number, or a list, and returns the function that shows a value in them.
 * @param {HTMLElement} parent @param {Input} input @param {(value: number) => void} move
 * @returns {(value: number) => void}
 */
function addControl(parent, input, move) {
  const place = add(parent, "div", { className: "control" });
  const name = () => add(place, "b", { textContent: input.name, title: input.name });
  if (input.levels.length > 0) {
    const strips = add(place, "div", { className: "levels" });
    input.levels.forEach((level) => add(strips, "span", { textContent: level, title: level }));
    name();
    const list = add(place, "select", { ariaLabel: input.name });
    list.onchange = () => move(list.selectedIndex);
    input.levels.forEach((level) => add(list, "option", { textContent: level }));
    return (value) => (list.selectedIndex = value);
  }
  const share = input.step > 0 && !input.logarithmic ? input.step / (input.upper - input.lower) : 0.002;
  const slider = add(place, "input", { type: "range", ariaLabel: input.name, min: "0", max: "1" });
  slider.step = String(share * (1 - 1e-12));
  slider.oninput = () => move(valueAt(input, Number(slider.valueAsNumber.toFixed(9))));
  const ends = add(place, "div", { className: "ends" });
  [input.lower, input.upper].forEach((end) => add(ends, "span", { textContent: brief(end, 3) }));
  name();
  const field = add(place, "input", { type: "number", ariaLabel: "Value of " + input.name, step: "any" });
  field.onchange = () => Number.isFinite(field.valueAsNumber) && move(nearestAllowed(input, field.valueAsNumber));
  // A narrow range far from zero needs more digits.
  const digits = 4 + Math.max(0, Math.floor(Math.log10(Math.abs(input.upper) / (input.upper - input.lower))));
  return (value) => {
    slider.valueAsNumber = toUnit(input, value);
    field.value = brief(value, Math.min(15, digits));
  };
}

/** The whole grid. Many inputs are shown in several banks, one below the other. */
class Profiler {
  /** @param {HTMLElement} parent @param {ExplorerData} data @param {Mover} move */
  constructor(parent, data, move) {
    this.data = data;
    this.rows = data.responses.map((response) => ({
      scale: new Scale(response),
      /** @type {HTMLElement[]} */ readouts: [],
      /** @type {HTMLElement[]} */ axes: [],
      /** @type {CurvePanel[]} */ panels: [],
    }));
    /** @type {((value: number) => void)[]} */
    this.controls = [];
    const columns = Math.ceil(data.inputs.length / Math.ceil(data.inputs.length / MOST_COLUMNS));
    for (let first = 0; first < data.inputs.length; first += columns) {
      const inputs = data.inputs.slice(first, first + columns);
      const bank = add(add(parent, "div", { className: "bank" }), "div");
      bank.style.setProperty("--columns", String(inputs.length));
      for (const row of this.rows) {
        row.readouts.push(add(bank, "div", { className: "readout" }));
        row.axes.push(add(bank, "div", { className: "axis" }));
        inputs.forEach((input, j) => row.panels.push(new CurvePanel(bank, input, (to) => move([[first + j, to]]))));
      }
      add(bank, "div", { className: "corner" });
      inputs.forEach((input, j) => this.controls.push(addControl(bank, input, (to) => move([[first + j, to]]))));
    }
  }

  /** @param {number[]} point */
  showPoint(point) {
    this.controls.forEach((show, j) => show(point[j]));
  }

  /**
   * Draws one response's row.
   * @param {number} index @param {Emulator} emulator @param {number[]} point @param {Moments} here
   * @param {Cut[]} cuts @param {Moments[][]} curves
   * @param {boolean} zoomed whether the scale fits the curves, or else takes in all the runs too
   */
  draw(index, emulator, point, here, cuts, curves, zoomed) {
    const row = this.rows[index];
    const response = emulator.data;
    const shown = curves.flatMap((curve, j) => curve.filter((_, i) => cuts[j].allowed[i]));
    if (zoomed) {
      row.scale = new Scale(response);
      [row.scale.low, row.scale.high] = [here.lower, here.upper];
    }
    row.scale.include([here.mean, ...shown.map((moments) => moments.mean)]);
    row.panels.forEach((panel, j) => {
      panel.drawCurve(response, row.scale, cuts[j], curves[j]);
      panel.drawCursor(point[j], row.scale.down(here.mean));
    });
    for (const axis of row.axes) {
      axis.replaceChildren();
      for (const tick of ticks(row.scale.low, row.scale.high, row.scale.logarithmic)) {
        add(axis, "span", { textContent: brief(tick, 8) }).style.top = row.scale.down(tick) + "%";
      }
    }
    row.readouts.forEach((readout) => showReadout(readout, emulator, here));
  }

  /** Lets every scale take in the runs again. */
  resetScales() {
    this.rows.forEach((row, r) => (row.scale = new Scale(this.data.responses[r])));
  }
}

/** @param {HTMLElement} place @param {Emulator} emulator @param {Moments} here */
function showReadout(place, emulator, { mean, sd, lower, upper }) {
  const { name, requirement } = emulator.data;
  // Digits are shown down to a tenth of the standard deviation.
  const say = (/** @type {number} */ value) =>
    brief(value, Math.max(2, Math.min(7, Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(sd)) + 2)));
  place.replaceChildren();
  add(place, "b", { textContent: name, title: name });
  add(place, "output", { textContent: say(mean) });
  add(place, "span", { textContent: `${say(lower)} to ${say(upper)}` });
  if (requirement) {
    const sure = emulator.meets(lower) && emulator.meets(upper);
    const hopeless = upper < requirement.lower || lower > requirement.upper;
    const likely = emulator.meets(mean) ? "probably met" : "probably broken";
    const [grade, word] = sure ? ["good", "met"] : hopeless ? ["unfit", "broken"] : ["rough", likely];
    add(add(place, "span", { className: grade }), "span", { className: "badge", textContent: word });
    add(place, "span", { textContent: requirement.text });
  }
}
