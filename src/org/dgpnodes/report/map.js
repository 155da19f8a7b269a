// The explorer's maps of one row over two inputs: its mean, and its standard deviation.

/**
 * Predictions on a grid, with the horizontal input changing fastest.
 * @typedef {{
 *   xs: number[], ys: number[], allowed: boolean[],
 *   required: { lower: number, upper: number, values: number[] }[] }} Plane
 */

const MAP_WIDTH = 480;
const MAP_HEIGHT = 320;

/** The colours are in this many bands, whose edges are the contours. */
const MAP_BANDS = 12;

/** A click within so many pixels of a run is meant for it. */
const DOT_REACH = 6;

/**
 * For each pixel along an axis, the two grid values around it and the weight of the second.
 * @param {Input} input @param {number[]} values @param {number} pixels
 */
function brackets(input, values, pixels) {
  const places = values.map((value) => across(input, value));
  return Array.from({ length: pixels }, (_, pixel) => {
    const place = (pixel + 0.5) / pixels;
    const found = places.findIndex((each) => each >= place);
    const second = found < 0 ? places.length - 1 : Math.max(1, found);
    const weight = Math.max(0, Math.min(1, (place - places[second - 1]) / (places[second] - places[second - 1])));
    return { first: second - 1, weight: input.levels.length > 0 ? Math.round(weight) : weight };
  });
}

/** A value between two, or the nearer of them if one is NaN. @param {number} a @param {number} b @param {number} weight */
function mixed(a, b, weight) {
  const value = a + weight * (b - a);
  return Number.isNaN(value) ? (weight < 0.5 ? a : b) : value;
}

/** The red, green and blue of each band. @param {string[]} ramp */
function bandColours(ramp) {
  const stops = ramp.map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));
  return Array.from({ length: MAP_BANDS }, (_, band) => {
    const place = ((band + 0.5) / MAP_BANDS) * (stops.length - 1);
    const [low, high] = [stops[Math.floor(place)], stops[Math.ceil(place)]];
    return low.map((value, c) => Math.round(value + (place % 1) * (high[c] - value)));
  });
}

/** One map, with its axes and its colour bar. */
class MapPanel {
  /** @param {HTMLElement} parent @param {Points} points @param {string[]} ramp @param {(x: number, y: number) => void} move */
  constructor(parent, points, ramp, move) {
    this.points = points;
    /** Each run's place, in percent from the left and from the top. @type {number[][]} */
    this.dots = [];
    /** @type {number[]} */
    this.pair = [];
    this.width = 0;
    this.colours = bandColours(ramp);
    const place = add(parent, "div", { className: "map" });
    this.place = place;
    this.title = add(place, "b");
    this.yName = add(place, "span", { className: "y-name" });
    this.yAxis = add(place, "div", { className: "axis" });
    const area = add(place, "div", { className: "area" });
    this.canvas = add(area, "canvas", { width: MAP_WIDTH, height: MAP_HEIGHT });
    const svg = addShape(area, "svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" });
    this.marks = ["run-edge", "run", "failed-run", "cursor", "point"].map((name) => addShape(svg, "path", { class: name }));
    const stops = this.colours.map((rgb, band) => `rgb(${rgb}) 0 ${((band + 1) * 100) / MAP_BANDS}%`);
    add(place, "div", { className: "colours" }).style.background = `linear-gradient(to top, ${stops})`;
    this.colourAxis = add(place, "div", { className: "axis colour-axis" });
    this.xAxis = add(place, "div", { className: "x-axis" });
    this.xName = add(place, "span", { className: "x-name" });
    onDrag(area, move);
    area.addEventListener("click", (event) => {
      const box = area.getBoundingClientRect();
      const gaps = this.dots.map(([x, y]) => Math.hypot(box.left + (x * box.width) / 100 - event.clientX, box.top + (y * box.height) / 100 - event.clientY));
      const [nearest] = extent(gaps);
      if (nearest <= DOT_REACH) {
        points.show(points.data.places[gaps.indexOf(nearest)], parent);
      }
    });
    onWidth(area, (width) => {
      this.width = width;
      this.labelAxes();
    });
  }

  labelAxes() {
    const [x, y] = this.pair.map((j) => this.points.data.inputs[j]);
    if (x) {
      const { title, labels } = inputLabels(y, MAP_HEIGHT - 30, true);
      this.yName.textContent = title;
      labelUpright(this.yAxis, labels.map(([text, up]) => [text, 100 - 100 * up]), this.place);
      this.xName.textContent = labelLevel(this.xAxis, x, this.width);
    }
  }

  /** Draws the present point, and for another pair of inputs the axes and the runs. @param {number[]} pair @param {number[]} point */
  drawFrame(pair, point) {
    const { data, runs } = this.points;
    const dot = (/** @type {number} */ a, /** @type {number} */ b) => [100 * across(data.inputs[pair[0]], a), 100 - 100 * across(data.inputs[pair[1]], b)];
    const set = (/** @type {number} */ first, /** @type {string[]} */ ...paths) => paths.forEach((path, i) => this.marks[first + i].setAttribute("d", path));
    if (String(pair) !== String(this.pair)) {
      this.pair = pair;
      this.labelAxes();
      this.dots = data.places.map((_, i) => dot(runs[pair[0]][i], runs[pair[1]][i]));
      const shapes = (/** @type {boolean} */ failed, /** @type {string} */ shape) =>
        this.dots.map((own, i) => (data.failed[i] === failed ? `M${own}${shape}` : "")).join("");
      set(0, shapes(false, "h0.01"), shapes(false, "h0.01"), shapes(true, "m-0.8,-1.2l1.6,2.4m0,-2.4l-1.6,2.4"));
    }
    const here = "M" + dot(point[pair[0]], point[pair[1]]);
    set(3, `${here}V0V100${here}H0H100`, here + "h0.01");
  }

  /**
   * Colours the map. What a rule forbids or has no value is blank, and what breaks a requirement is hatched.
   * @param {string} title @param {Input[]} inputs @param {Plane} plane @param {number[]} values
   */
  paint(title, [x, y], plane, values) {
    const allowedValues = values.map((value, i) => (plane.allowed[i] ? value : NaN));
    const [low, high] = extent(allowedValues);
    const columns = brackets(x, plane.xs, MAP_WIDTH);
    const rows = brackets(y, plane.ys, MAP_HEIGHT).reverse();
    const stride = plane.xs.length;
    const image = new ImageData(MAP_WIDTH, MAP_HEIGHT);
    rows.forEach((row, top) => {
      /** A grid's values along this row of pixels. @param {number[]} grid */
      const line = (grid) =>
        plane.xs.map((_, i) => mixed(grid[row.first * stride + i], grid[(row.first + 1) * stride + i], row.weight));
      const own = line(allowedValues);
      const required = plane.required.map((each) => ({ ...each, values: line(each.values) }));
      columns.forEach(({ first, weight }, left) => {
        const value = mixed(own[first], own[first + 1], weight);
        const allowed = plane.allowed[(row.first + Math.round(row.weight)) * stride + first + Math.round(weight)];
        if (!allowed || Number.isNaN(value)) {
          return;
        }
        const share = (value - low) / (high - low) || 0;
        const rgb = this.colours[Math.max(0, Math.min(MAP_BANDS - 1, Math.floor(share * MAP_BANDS)))];
        const met = required.every(({ lower, upper, values: along }) => {
          const each = mixed(along[first], along[first + 1], weight);
          return each >= lower && each <= upper;
        });
        const at = 4 * (top * MAP_WIDTH + left);
        [image.data[at], image.data[at + 1], image.data[at + 2]] = rgb;
        image.data[at + 3] = met ? 255 : (left + top) % 8 < 2 ? 40 : 140;
      });
    });
    this.canvas.getContext("2d")?.putImageData(image, 0, 0);
    this.title.textContent = title;
    const marked = high > low ? ticks(low, high, false) : [];
    labelUpright(this.colourAxis, marked.map((tick) => [inFull(tick), (100 * (high - tick)) / (high - low)]), this.place, "--values");
  }
}

/** The two maps, and the lists that choose what they show. */
class Maps {
  /** @param {HTMLElement} parent @param {Surrogate} surrogate @param {Points} points @param {string[]} ramp @param {Mover} move */
  constructor(parent, surrogate, points, ramp, move) {
    const { data } = surrogate;
    this.data = data;
    this.surrogate = surrogate;
    const place = add(parent, "div", { className: "maps" });
    const bar = add(place, "div", { className: "toolbar" });
    const choose = (/** @type {string} */ label, /** @type {{ name: string }[]} */ among, /** @type {number} */ first) => {
      const list = add(add(bar, "label", { textContent: label }), "select");
      among.forEach(({ name }) => add(list, "option", { textContent: name }));
      list.selectedIndex = first;
      return list;
    };
    const numbersFirst = [...data.ranking].sort((a, b) => Math.sign(data.inputs[a].levels.length) - Math.sign(data.inputs[b].levels.length));
    this.row = choose("Map of ", data.rows, 0);
    this.axes = [choose("across ", data.inputs, numbersFirst[0]), choose("and up ", data.inputs, numbersFirst[1])];
    for (const list of this.axes) {
      data.inputs.forEach((input, j) => (list.options[j].hidden = list.options[j].disabled = input.fidelity));
    }
    let before = this.pair;
    bar.addEventListener("change", () => {
      // Choosing the other axis's input swaps the two.
      if (this.pair[0] === this.pair[1]) {
        this.axes.forEach((list, i) => (list.selectedIndex = before[1 - i]));
      }
      before = this.pair;
      move([]);
    });
    const follow = (/** @type {number[]} */ ...places) => move(this.pair.map((j, i) => [j, valueAt(data.inputs[j], places[i])]));
    this.panels = [0, 1].map(() => new MapPanel(place, points, ramp, follow));
    add(place, "p", {
      className: "note",
      textContent:
        "The other inputs are as set above. Dots are the runs, projected onto this plane" +
        (points.data.failed.includes(true) ? ", and crosses are failed runs." : ".") +
        (data.requirements.length > 0 ? " Hatching marks where a prediction breaks a requirement." : "") +
        (data.rules.length > 0 ? " What the rules forbid is blank." : ""),
    });
    /** What is painted in full, so that it is not computed again. */
    this.painted = "";
  }

  get pair() {
    return this.axes.map((list) => list.selectedIndex);
  }

  /** @param {number[]} point */
  showPoint(point) {
    this.panels.forEach((panel) => panel.drawFrame(this.pair, point));
  }

  /**
   * Paints the plane through a design.
   * @param {Design} design @param {number} size the values along each axis @param {number} detail which pooling
   * @returns {Job<void>}
   */
  *paint(design, size, detail) {
    const { pair, data, surrogate } = this;
    const key = JSON.stringify([this.row.selectedIndex, pair, [...design.held], design.point.filter((_, j) => !pair.includes(j))]);
    if (key === this.painted) {
      return;
    }
    const inputs = pair.map((j) => data.inputs[j]);
    const [xs, ys] = inputs.map((input) => valuesAlong(input, size));
    const points = ys.flatMap((y) => xs.map((x) => design.with([[pair[0], x], [pair[1], y]])));
    const chosen = data.rows[this.row.selectedIndex];
    const rows = [chosen, ...data.rows.filter((row) => row !== chosen && surrogate.range(row))];
    const normals = yield* surrogate.normals(rows, points, detail);
    const samples = detail === FULL ? CURVE_NODES : SKETCH_SAMPLES;
    const readings = yield* surrogate.readings(rows, surrogate.predictions(points, normals, samples));
    /** @type {Plane} */
    const plane = {
      xs,
      ys,
      allowed: points.map((each) => brokenRules(data, each).length === 0),
      required: rows.flatMap((row, r) => {
        const range = surrogate.range(row);
        return range ? [{ lower: range.lower, upper: range.upper, values: readings[r].map((each) => each.value) }] : [];
      }),
    };
    const banded = surrogate.hasBand(chosen);
    const title = chosen.quantity === null ? chosen.name + " (%)" : (banded ? "Predicted " : "Exact ") + chosen.name;
    this.painted = "";
    this.panels[0].paint(title, inputs, plane, readings[0].map((each) => each.value));
    this.panels[1].place.style.visibility = banded ? "" : "hidden";
    yield;
    const sds = readings[0].map((each) => (each.erratic ? NaN : each.sd));
    this.panels[1].paint("Its uncertainty (standard deviation)", inputs, { ...plane, required: [] }, sds);
    this.painted = detail === FULL ? key : "";
  }
}
