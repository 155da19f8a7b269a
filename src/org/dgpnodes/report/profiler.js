// The explorer's grid of curves, with a row for each response, formula or chance and a column for each input.
// It is plain SVG, because thirty ECharts could not keep up with a drag.

/**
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

/** A row's vertical scale. */
class Scale {
  /** It takes in the runs and the limits. @param {Surrogate} surrogate @param {Row} row */
  constructor(surrogate, row) {
    this.range = row.quantity === null ? undefined : surrogate.range(row);
    this.limits = [this.range?.lower, this.range?.upper, row.level]
      .map((limit) => limit ?? NaN)
      .filter((limit) => Math.abs(limit) < Number.MAX_VALUE);
    this.low = row.lowest;
    this.high = row.highest;
    this.include(this.limits);
    this.mayBeLogarithmic = row.logarithmic;
  }

  get logarithmic() {
    return this.mayBeLogarithmic && this.low > 0 && this.high > 100 * this.low;
  }

  /** Widens it to take in more values. @param {number[]} values */
  include(values) {
    [this.low, this.high] = extent([this.low, this.high, ...values]);
    if (this.low === this.high) {
      const room = Math.abs(this.low) / 10 || 1;
      [this.low, this.high] = [this.low - room, this.high + room];
    }
  }

  /** From 0 at the top to 100 at the bottom, with a margin. @param {number} value */
  down(value) {
    const show = this.logarithmic ? (/** @type {number} */ v) => Math.log(Math.max(v, 0)) : Number;
    const share = (show(value) - show(this.low)) / (show(this.high) - show(this.low));
    return Math.max(-1000, Math.min(1000, 94 - 88 * share));
  }
}

/** One row along one input. */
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

  /** @param {boolean} banded @param {Scale} scale @param {Cut} cut @param {Reading[]} along */
  drawCurve(banded, scale, cut, along) {
    const half = this.input.levels.length > 0 ? 30 / this.input.levels.length : 0;
    /** The stretches that obey the rules and have values. Each level is a short one of its own. @type {[number, Reading][][]} */
    const stretches = [[]];
    cut.values.forEach((value, i) => {
      const x = 100 * across(this.input, value);
      const present = cut.allowed[i] && !Number.isNaN(along[i].value);
      if (present) {
        stretches[stretches.length - 1].push([x - half, along[i]], [x + half, along[i]]);
      }
      if (half > 0 || !present) {
        stretches.push([]);
      }
    });
    const drawn = stretches.filter((stretch) => stretch.length > 0);
    const line = (/** @type {[number, Reading][]} */ stretch, /** @type {"value" | "lower" | "upper"} */ part) =>
      stretch.map(([x, moments]) => `${x.toFixed(2)},${scale.down(moments[part]).toFixed(2)}`).join(" ");
    const rules = (/** @type {number[]} */ values) => values.map((value) => `M0,${scale.down(value)}H100`);
    this.set("mean", drawn.map((each) => "M" + line(each, "value")));
    this.set("band", (banded ? drawn : []).map((each) => `M${line(each, "upper")} ${line([...each].reverse(), "lower")}Z`));
    this.set("grid", rules(ticks(scale.low, scale.high, scale.logarithmic)));
    this.set("limit", rules(scale.limits));
    this.set(
      "broken",
      scale.range
        ? [`M0,-1000H100V${scale.down(scale.range.upper)}H0Z`, `M0,1000H100V${scale.down(scale.range.lower)}H0Z`]
        : [],
    );
  }

  /** @param {number} value @param {number} down */
  drawCursor(value, down) {
    const x = 100 * across(this.input, value);
    this.set("cursor", [`M${x},0V100`]);
    this.set("point", Number.isNaN(down) ? [] : [`M${x},${down}h0.01`]);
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
  /** @param {HTMLElement} parent @param {Surrogate} surrogate @param {Mover} move */
  constructor(parent, surrogate, move) {
    const { data } = surrogate;
    this.surrogate = surrogate;
    this.rows = data.rows.map((shown) => ({
      shown,
      scale: new Scale(surrogate, shown),
      /** @type {HTMLElement[]} */ readouts: [],
      /** @type {HTMLElement[]} */ axes: [],
      /** @type {CurvePanel[]} */ panels: [],
    }));
    /** @type {((value: number) => void)[]} */
    this.controls = [];
    this.places = varied(data.inputs);
    const columns = Math.ceil(this.places.length / Math.ceil(this.places.length / MOST_COLUMNS));
    for (let first = 0; first < this.places.length; first += columns) {
      const places = this.places.slice(first, first + columns);
      const bank = add(add(parent, "div", { className: "bank" }), "div");
      bank.style.setProperty("--columns", String(places.length));
      for (const row of this.rows) {
        row.readouts.push(add(bank, "div", { className: "readout" }));
        row.axes.push(add(bank, "div", { className: "axis" }));
        places.forEach((j) => row.panels.push(new CurvePanel(bank, data.inputs[j], (to) => move([[j, to]]))));
      }
      add(bank, "div", { className: "corner" });
      places.forEach((j) => this.controls.push(addControl(bank, data.inputs[j], (to) => move([[j, to]]))));
    }
  }

  /** @param {number[]} point */
  showPoint(point) {
    this.controls.forEach((show, k) => show(point[this.places[k]]));
  }

  /**
   * Draws one row.
   * @param {number} index @param {Prediction} prediction at the present point
   * @param {Cut[]} cuts @param {Reading[][]} curves
   * @param {boolean} zoomed whether the scale fits the curves, or else takes in all the runs too
   */
  draw(index, prediction, cuts, curves, zoomed) {
    const { surrogate } = this;
    const row = this.rows[index];
    const here = surrogate.read(row.shown, prediction);
    const allowed = curves.flatMap((curve, j) => curve.filter((_, i) => cuts[j].allowed[i]));
    if (zoomed && row.shown.quantity !== null && !Number.isNaN(here.value)) {
      row.scale = new Scale(surrogate, row.shown);
      [row.scale.low, row.scale.high] = [here.lower, here.upper];
    }
    row.scale.include([here.value, ...allowed.filter((each) => !each.erratic).map((each) => each.value)]);
    row.panels.forEach((panel, j) => {
      panel.drawCurve(surrogate.hasBand(row.shown), row.scale, cuts[j], curves[j]);
      panel.drawCursor(prediction.point[this.places[j]], row.scale.down(here.value));
    });
    for (const axis of row.axes) {
      axis.replaceChildren();
      for (const tick of ticks(row.scale.low, row.scale.high, row.scale.logarithmic)) {
        add(axis, "span", { textContent: brief(tick, 8) }).style.top = row.scale.down(tick) + "%";
      }
    }
    row.readouts.forEach((readout) => showReadout(readout, surrogate, row.shown, prediction));
  }

  /** Lets every scale take in the runs again. */
  resetScales() {
    this.rows.forEach((row) => (row.scale = new Scale(this.surrogate, row.shown)));
  }
}

/** A chance in percent. Only what is exact is said to be certain. @param {number} chance @param {boolean} exact */
function percent(chance, exact) {
  if (!exact && (chance < 0.001 || chance > 0.999)) {
    return chance < 0.5 ? "< 0.1%" : "> 99.9%";
  }
  return (100 * chance).toFixed(exact || Math.abs(chance - 0.5) < 0.45 ? 0 : 1) + "%";
}

/** @param {HTMLElement} place @param {Surrogate} surrogate @param {Row} row @param {Prediction} prediction */
function showReadout(place, surrogate, row, prediction) {
  const { value, sd, lower, upper, erratic } = surrogate.read(row, prediction);
  const requirements = surrogate.requirements(row);
  const chance = prediction.chance(requirements);
  const exact = surrogate.needs(row).length === 0;
  // Digits are shown down to a tenth of the standard deviation.
  const finest = Math.floor(Math.log10(erratic ? (upper - lower) / 4 : sd)) - 1;
  const say = (/** @type {number} */ each) =>
    brief(each, sd > 0 ? Math.max(2, Math.min(7, Math.floor(Math.log10(Math.abs(each))) - finest + 1 || 2)) : 6);
  // The room for a warning is kept, or the sliders below would jump as it comes and goes.
  if (!erratic && place.querySelector(".forbidden")) {
    place.style.minHeight = place.offsetHeight + "px";
  }
  place.replaceChildren();
  add(place, "b", { textContent: row.name, title: row.name });
  if (row.quantity === null) {
    add(place, "output", { textContent: percent(chance, exact) });
  } else if (Number.isNaN(value)) {
    add(place, "output", { textContent: "no value" });
  } else {
    add(place, "output", { textContent: say(value) });
    add(place, "span", { textContent: exact ? "exact" : `${say(lower)} to ${say(upper)}` });
    if (erratic) {
      add(place, "span", { className: "forbidden", textContent: "The median. A run may give a wild value, or none." });
    }
  }
  if (requirements.length > 0) {
    const likely = chance >= 0.5 ? "probably met" : "probably broken";
    const [grade, word] = chance >= 0.975 ? ["good", "met"] : chance <= 0.025 ? ["unfit", "broken"] : ["rough", likely];
    add(add(place, "span", { className: grade }), "span", { className: "badge", textContent: word });
    if (row.quantity !== null) {
      add(place, "span", { textContent: requirements[0].text });
    }
    if (row.quantity !== null && !exact) {
      add(place, "span", { className: "chance", textContent: "chance " + percent(chance, exact) });
    }
  }
}
