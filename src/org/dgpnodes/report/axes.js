// The explorer's axes: where a value lies, how it is labelled, and how a pointer moves along it.

/** A finger must go this many pixels sideways before it drags. Until then, it may be scrolling. */
const TOUCH_SLACK = 8;

const AXIS_FONT = "11px " + getComputedStyle(document.body).fontFamily;

/** @param {Element} parent @param {string} tag @param {Record<string, string>} attributes */
function addShape(parent, tag, attributes) {
  const shape = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  Object.entries(attributes).forEach(([name, value]) => shape.setAttribute(name, value));
  return shape;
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

/**
 * Follows a drag or a tap on an element, in shares of its size.
 * @param {HTMLElement} place @param {(x: number, y: number) => void} follow
 * @param {(event: PointerEvent) => boolean} heeded which pointers it follows
 */
function onDrag(place, follow, heeded = () => true) {
  /** @type {PointerEvent | undefined} */
  let start;
  let dragging = false;
  const report = (/** @type {PointerEvent} */ event) => {
    const box = place.getBoundingClientRect();
    follow((event.clientX - box.left) / box.width, (box.bottom - event.clientY) / box.height);
  };
  place.addEventListener("pointerdown", (event) => {
    if (!heeded(event)) {
      return;
    }
    place.setPointerCapture(event.pointerId);
    start = event;
    dragging = event.pointerType !== "touch";
    if (dragging) {
      report(event);
    }
  });
  place.addEventListener("pointermove", (event) => {
    dragging ||= !!start && Math.abs(event.clientX - start.clientX) > Math.max(TOUCH_SLACK, Math.abs(event.clientY - start.clientY));
    if (start && dragging) {
      report(event);
    }
  });
  place.addEventListener("pointerup", (event) => {
    if (start && !dragging && Math.abs(event.clientY - start.clientY) <= TOUCH_SLACK) {
      report(event);
    }
    start = undefined;
  });
  place.addEventListener("pointercancel", () => (start = undefined));
}

/**
 * Labels an upright axis. Its grid's variable of that name only ever grows to hold them, so nothing jumps back and forth.
 * @param {HTMLElement} axis @param {[string, number][]} labels with their places, in percent from the top
 * @param {HTMLElement} grid @param {string} variable
 */
function labelUpright(axis, labels, grid, variable = "--axis") {
  axis.replaceChildren();
  labels.forEach(([text, down]) => (add(axis, "span", { textContent: text }).style.top = down + "%"));
  const width = Math.ceil(widthOf(labels.map(([text]) => text), AXIS_FONT)) + 2;
  if (width > (parseFloat(grid.style.getPropertyValue(variable)) || 0)) {
    grid.style.setProperty(variable, width + "px");
  }
}

/**
 * The title of an input's axis, and labels with their places from 0 to 1.
 * @param {Input} input @param {number} length of the axis @param {boolean} upright
 * @returns {{ title: string, labels: [string, number][] }}
 */
function inputLabels(input, length, upright) {
  const { name, levels, lower, upper, logarithmic } = input;
  if (levels.length > 0) {
    const { title, labels } = levelLabels(name, levels, upright ? 70 : length / levels.length - 6, AXIS_FONT);
    const every = Math.ceil((levels.length * (upright ? LINE_HEIGHT : 22)) / length);
    return { title, labels: labels.flatMap((text, i) => (i % every === 0 ? [[text, across(input, i)]] : [])) };
  }
  const values = ticks(lower, upper, logarithmic && upper > 30 * lower);
  const room = (upright ? LINE_HEIGHT : widthOf(values.map(inFull), AXIS_FONT) + 6) / length;
  /** @type {[string, number][]} */
  const labels = [];
  for (const value of values.reverse()) {
    if (labels.length === 0 || labels[labels.length - 1][1] - across(input, value) >= room) {
      labels.push([inFull(value), across(input, value)]);
    }
  }
  return { title: name, labels };
}

/** Labels a level axis, and returns its title. @param {HTMLElement} axis @param {Input} input @param {number} width */
function labelLevel(axis, input, width) {
  const { title, labels } = inputLabels(input, width, false);
  axis.replaceChildren();
  labels.forEach(([text, place]) => (add(axis, "span", { textContent: text }).style.left = 100 * place + "%"));
  return title;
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

  /** @returns {[string, number][]} */
  labels() {
    return ticks(this.low, this.high, this.logarithmic).map((tick) => [inFull(tick), this.down(tick)]);
  }
}
