// The explorer's grid of curves, with a row for each response, formula or chance and a column for each input.
// It is plain SVG, because thirty ECharts could not keep up with a drag.

/**
 * @typedef {{ values: number[], points: number[][], allowed: boolean[] }} Cut
 * @typedef {(changes: [number, number][]) => void} Mover
 */

/** Below this width, a row's numbers stand above its curves. */
const NARROW = 640;

/** One row along one input. */
class CurvePanel {
  /** @param {Input} input @param {(value: number) => void} move */
  constructor(input, move) {
    this.input = input;
    const place = Object.assign(document.createElement("div"), { className: "curve" });
    this.place = place;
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

/** The whole grid. The inputs that do not fit beside each other go into further banks below. */
class Profiler {
  /** @param {HTMLElement} parent @param {Surrogate} surrogate @param {(input: number) => Requests} requests */
  constructor(parent, surrogate, requests) {
    const { data } = surrogate;
    this.surrogate = surrogate;
    this.place = add(parent, "div");
    this.places = varied(data.inputs);
    this.controls = this.places.map((j) => new Control(data.inputs[j], requests(j)));
    this.rows = data.rows.map((shown) => ({
      shown,
      scale: new Scale(surrogate, shown),
      /** @type {HTMLElement[]} */ readouts: [],
      /** @type {HTMLElement[]} */ axes: [],
      panels: this.places.map((j) => new CurvePanel(data.inputs[j], requests(j).move)),
    }));
    this.layout = "";
    onWidth(this.place, (width) => this.layOut(width));
  }

  /** @param {number} width */
  layOut(width) {
    const names = this.rows.map((row) => row.shown.name);
    const readout = width < NARROW ? 0 : Math.min(230, Math.max(150, widthOf(names) / 1.6));
    const column = Math.max(...this.controls.map((control) => control.width())) + 8;
    const most = Math.max(1, Math.floor((width - readout - 70) / column));
    const columns = Math.ceil(this.places.length / Math.ceil(this.places.length / most));
    if (this.layout === `${columns} ${readout}`) {
      return;
    }
    this.layout = `${columns} ${readout}`;
    const drawn = this.rows.map(({ readouts, axes }) => [readouts.splice(0)[0], axes.splice(0)[0]]);
    this.place.replaceChildren();
    this.place.style.setProperty("--columns", String(columns));
    this.place.style.setProperty("--readout", readout + "px");
    for (let first = 0; first < this.places.length; first += columns) {
      const bank = add(this.place, "div", { className: readout > 0 ? "bank" : "bank narrow" });
      this.rows.forEach((row, r) => {
        row.readouts.push(copy(drawn[r][0], add(bank, "div", { className: "readout" })));
        row.axes.push(copy(drawn[r][1], add(bank, "div", { className: "axis" })));
        bank.append(...row.panels.slice(first, first + columns).map((panel) => panel.place));
      });
      add(bank, "div", { className: "corner" });
      bank.append(...this.controls.slice(first, first + columns).map((control) => control.place));
    }
  }

  /** @param {Design} design */
  show(design) {
    this.places.forEach((j, k) => this.controls[k].show(design.point[j], design.held.has(j), design.mayHold(j)));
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
    row.scale.include([here.value, ...row.scale.limits, ...allowed.filter((each) => !each.erratic).map((each) => each.value)]);
    row.panels.forEach((panel, j) => {
      panel.drawCurve(surrogate.hasBand(row.shown), row.scale, cuts[j], curves[j]);
      panel.drawCursor(prediction.point[this.places[j]], row.scale.down(here.value));
    });
    labelUpright(row.axes[0], row.scale.labels(), this.place);
    row.axes.slice(1).forEach((axis) => copy(row.axes[0], axis));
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
  const chance = row.failure ? value / 100 : prediction.chance(requirements);
  const exact = !row.failure && surrogate.needs(row).length === 0;
  // Digits are shown down to a tenth of the standard deviation, and never more than the answer has.
  const finest = Math.floor(Math.log10(erratic ? (upper - lower) / 4 : sd)) - 1;
  const say = (/** @type {number} */ each) =>
    brief(each, Math.max(2, Math.min(digitsFor(each, (row.highest - row.lowest) / 4), Math.floor(Math.log10(Math.abs(each))) - finest + 1 || 2)));
  // The room for a warning is kept, or the sliders below would jump as it comes and goes.
  if (!erratic && place.querySelector(".forbidden")) {
    place.style.minHeight = place.offsetHeight + "px";
  }
  place.replaceChildren();
  add(place, "b", { textContent: row.name });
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
      add(place, "span", { className: "chance", textContent: "one run's chance " + percent(chance, exact) });
    }
  }
  breakable(place);
}

/** Gives an element the content of another, if there is one. @param {HTMLElement | undefined} from @param {HTMLElement} to */
function copy(from, to) {
  to.replaceChildren(...[...(from?.childNodes ?? [])].map((child) => child.cloneNode(true)));
  return to;
}
