// The explorer: it holds the present point, and decides what is computed when.
//
// A move is answered at once with the numbers at the new point, and with curves as fine as the time
// allows. If the model is too large for that, those curves are a sketch from its first few draws.
// The full curves and the maps follow in slices, which the next move cuts short.

/** The time for computing the first answer to a move, and for each later slice, in milliseconds. */
const FIRST_ANSWER = 20;
const SLICE = 10;

/** Slices begin after a pause of this length, so that none holds up a drag. */
const PAUSE = 80;

/** A curve has at least the first of these numbers of values. More draws are used only where it has the second. */
const FEWEST_VALUES = 7;
const ENOUGH_VALUES = 15;
const CURVE_VALUES = 41;
const MAP_VALUES = { sketch: 13, full: 33 };

/** @param {ExplorerData} data */
function introduction({ rows, curves }) {
  if (rows.length === 0) {
    return "Drag a slider to see the predicted curve of another design. Its band is the 95% interval of a new run.";
  }
  return (
    "Each curve shows a response or a formula along one input, with the others as they are set. " +
    (curves.length > 0 ? "Under the sliders is the whole predicted curve of that design. " : "") +
    "Bands and chances are for one new run, with its noise and rounding, so they can be less sure than the answer above. A band is the 95% interval. Drag a slider, a curve or a map to try another design."
  );
}

class Explorer {
  /** @param {HTMLElement} place @param {ExplorerData} data @param {Points} points @param {string[]} ramp */
  constructor(place, data, points, ramp) {
    this.place = place;
    this.data = data;
    this.surrogate = new Surrogate(data);
    this.design = new Design(data, data.starts[0].point);
    this.ready = false;
    this.pending = false;
    /** What one draw's prediction at one point has lately cost, in milliseconds. */
    this.cost = FIRST_ANSWER;
    /** The same for all the rows at one point, once the responses are known. */
    this.rowsCost = 0;
    /** @type {Job<void> | undefined} */
    this.job = undefined;
    this.slices = new MessageChannel();

    /** The responses that the rows need. */
    this.needed = [...new Set(data.rows.flatMap((row) => this.surrogate.needs(row)))];
    /** Features cost so much that the first answer always sketches their rows. */
    this.firstSamples = this.surrogate.curvesAmong(this.needed).length > 0 ? SKETCH_SAMPLES : CURVE_NODES;

    add(place, "p", { textContent: introduction(data) });
    const bar = add(place, "div", { className: "toolbar" });
    this.starts = add(add(bar, "label", { textContent: "Go to " }), "select");
    data.starts.forEach(({ name }) => add(this.starts, "option", { textContent: name }));
    add(this.starts, "option", { textContent: "Your own point", disabled: true });
    this.starts.onchange = () => this.goTo(data.starts[this.starts.selectedIndex].point);
    const label = add(bar, "label");
    this.zoom = add(label, "input", { type: "checkbox" });
    label.append(" Fit the scales to the curves");
    this.zoom.oninput = () => {
      this.profiler.resetScales();
      this.traces.forEach((trace) => trace.resetScale());
      this.goTo(this.point);
    };
    this.status = add(bar, "span", { className: "status", role: "status" });
    this.broken = add(bar, "span", { className: "forbidden", role: "status" });

    /** @type {Mover} */
    const move = (changes) => {
      this.design.move(changes, false);
      this.goTo(this.point);
    };
    points.goTo = (point) => {
      this.goTo(point.map((value, j) => (data.inputs[j].fidelity ? data.inputs[j].upper : value)));
      place.scrollIntoView();
    };
    this.yield = data.parts && new Yield(place, this.surrogate, data.parts);
    this.profiler = new Profiler(place, this.surrogate, (j) => this.requests(j, move));
    const traces = add(place, "div", { className: "traces" });
    this.traces = this.surrogate.curves.map((curve) => new Trace(traces, this.surrogate, curve));
    const free = varied(data.inputs).length - data.rules.flatMap((rule) => rule.equalities).length;
    this.maps = free > 1 && data.rows.length > 0 ? new Maps(place, this.surrogate, points, ramp, move) : undefined;
    this.profiler.show(this.design);
    this.start(this.open(), "Preparing…");
  }

  get point() {
    return this.design.point;
  }

  /** @param {number} input @param {Mover} move @returns {Requests} */
  requests(input, move) {
    const { design } = this;
    /** @param {boolean} held */
    const hold = (held) => {
      design.held[held ? "add" : "delete"](input);
      this.goTo(this.point);
    };
    return {
      move: (value) => move([[input, value]]),
      type: (value) => {
        const note = design.type(input, value);
        this.goTo(this.point);
        return note;
      },
      hold: design.mayHold(input) ? hold : undefined,
    };
  }

  /** Factorises the draws and tests them. A model that fails the test is not shown. @returns {Job<void>} */
  *open() {
    const wrong = yield* this.surrogate.disagreement();
    if (wrong !== undefined) {
      this.place.replaceChildren();
      add(this.place, "p", {
        className: "warning",
        textContent:
          `The explorer is switched off, because its values of '${wrong}' in this browser differ ` +
          "from the model's own. Use Predict for them. The rest of this report holds.",
      });
      return;
    }
    this.ready = true;
    yield* this.refine(this.answer());
  }

  /** Moves that come faster than the screen is drawn are answered as one. @param {number[]} point */
  goTo(point) {
    const { starts } = this.data;
    const isHere = (/** @type {{ point: number[] } | undefined} */ start) => String(start?.point) === String(point);
    if (!isHere(starts[this.starts.selectedIndex])) {
      this.starts.selectedIndex = starts.some(isHere) ? starts.findIndex(isHere) : starts.length;
    }
    this.design.point = point;
    this.profiler.show(this.design);
    if (this.ready && !this.pending) {
      this.pending = true;
      this.job = undefined;
      this.place.ariaBusy = "true";
      this.yield?.forget();
      requestAnimationFrame(() => {
        this.pending = false;
        const complete = this.answer();
        this.start(this.refine(complete), complete ? "Refining the maps…" : "This model is large, so thin curves are a sketch. Refining…");
      });
    }
  }

  /** The first answer to a move. It tells whether the curves are complete. */
  answer() {
    const here = finish(this.predictHere());
    this.traces.forEach((trace) => trace.draw(here, this.zoom.checked));
    this.maps?.showPoint(this.point);
    const broken = brokenRules(this.data, this.point).map((rule) => rule.text);
    this.broken.textContent = broken.length > 0 ? "This point breaks the rule " + broken.join("; ") : "";
    return this.data.rows.length === 0 || this.sketchRows(here);
  }

  /** The full prediction at the present point, of all that is shown. @returns {Job<Prediction>} */
  *predictHere() {
    const { point, data, surrogate } = this;
    const parts = data.curves.flatMap((curve) => curve.parts);
    return surrogate.predictions([point], yield* surrogate.normals(data.rows, [point], FULL, parts))[0];
  }

  /** Draws the rows as finely as the time allows, and tells whether they are complete. @param {Prediction} here */
  sketchRows(here) {
    const started = performance.now();
    const { inputs, responses } = this.data;
    const draws = (/** @type {number} */ detail) =>
      this.needed.reduce((sum, r) => sum + responses[r].poolings[detail].weights.length, 0);
    const affordable = (/** @type {number} */ detail) =>
      Math.floor((FIRST_ANSWER - this.cost * draws(FULL)) / ((this.cost * draws(detail) + this.rowsCost) * inputs.length));
    let detail = FULL;
    while (detail > 0 && affordable(detail) < ENOUGH_VALUES) {
      detail--;
    }
    const count = Math.max(FEWEST_VALUES, Math.min(CURVE_VALUES, affordable(detail)));
    const rowsTime = finish(this.drawCurves(here, count, detail, this.firstSamples));
    this.rowsCost = rowsTime / (inputs.length * count);
    this.cost = (performance.now() - started - rowsTime) / Math.max(1, draws(detail) * inputs.length * count);
    return detail === FULL && count === CURVE_VALUES && this.firstSamples === CURVE_NODES;
  }

  /** @param {boolean} curvesComplete @returns {Job<void>} */
  *refine(curvesComplete) {
    if (this.yield) {
      yield* this.yield.show(this.point);
    }
    if (this.maps) {
      yield* this.maps.paint(this.design, MAP_VALUES.sketch, FULL - 1);
    }
    if (!curvesComplete) {
      yield* this.drawCurves(yield* this.predictHere(), CURVE_VALUES, FULL, CURVE_NODES);
    }
    this.place.dispatchEvent(new Event("curves"));
    if (this.maps) {
      yield* this.maps.paint(this.design, MAP_VALUES.full, FULL);
    }
  }

  /**
   * @param {Prediction} here at the present point @param {number} count the values along each input
   * @param {number} detail which pooling @param {number} samples how many curves are sampled at each value
   * @returns {Job<number>} the milliseconds that the rows took, after the responses
   */
  *drawCurves(here, count, detail, samples) {
    const { point, data, surrogate } = this;
    const places = varied(data.inputs);
    /** @type {Cut[]} */
    const cuts = places.map((j) => {
      const values = [...new Set([...valuesAlong(data.inputs[j], count), point[j]])].sort((a, b) => a - b);
      const points = values.map((value) => this.design.with([[j, value]]));
      return { values, points, allowed: points.map((each) => brokenRules(data, each).length === 0) };
    });
    const points = cuts.flatMap((cut) => cut.points);
    const normals = (yield* surrogate.normals(data.rows, points, detail)).map((all, r) =>
      cuts.flatMap((cut, k) => {
        const along = all.splice(0, cut.points.length);
        // A sketch is shifted to pass through the full prediction at the present point.
        const shift = detail === FULL || along.length === 0 ? 0 : here.normalOf(r).location - along[cut.values.indexOf(point[places[k]])].location;
        return along.map(({ location, scale }) => ({ location: location + shift, scale }));
      }),
    );
    const started = performance.now();
    const readings = yield* surrogate.readings(data.rows, surrogate.predictions(points, normals, samples));
    const rowsTime = performance.now() - started;
    readings.forEach((all, r) => {
      const curves = cuts.map((cut) => all.splice(0, cut.points.length));
      this.profiler.draw(r, here, cuts, curves, this.zoom.checked);
    });
    this.place.classList.toggle("sketched", detail < FULL || count < CURVE_VALUES || samples < CURVE_NODES);
    return rowsTime;
  }

  /** @param {Job<void>} job @param {string} activity */
  start(job, activity) {
    this.job = job;
    this.place.ariaBusy = "true";
    this.status.textContent = activity;
    setTimeout(() => this.runSlice(job), PAUSE);
  }

  /** @param {Job<void>} job which a later move may have replaced */
  runSlice(job) {
    const end = performance.now() + SLICE;
    while (this.job === job && performance.now() < end) {
      this.step();
    }
    if (this.job === job) {
      this.slices.port1.onmessage = () => this.runSlice(job);
      this.slices.port2.postMessage(null);
    }
  }

  step() {
    if (this.job?.next().done) {
      this.job = undefined;
      this.place.ariaBusy = "false";
      this.status.textContent = "";
    }
  }

  /** Ends what is under way, as printing needs. */
  complete() {
    while (this.job) {
      this.step();
    }
  }
}
