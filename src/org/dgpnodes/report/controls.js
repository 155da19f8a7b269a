// The explorer's control for one input: a slider and a number, or a list.

/**
 * What a control may ask of the explorer. `type` returns a note on what else that has moved, if anything.
 * @typedef {{
 *   move: (value: number) => void, type: (value: number) => string,
 *   hold: ((held: boolean) => void) | undefined }} Requests
 */

class Control {
  /** @param {Input} input @param {Requests} requests */
  constructor(input, requests) {
    this.input = input;
    this.value = NaN;
    this.place = Object.assign(document.createElement("div"), { className: "control" });
    /** @type {(value: number) => void} */
    this.showValue = input.levels.length > 0 ? this.addList(requests) : this.addSlider(requests);
    const { hold } = requests;
    if (hold) {
      const label = add(this.place, "label");
      const box = add(label, "input", { type: "checkbox", ariaLabel: "Hold " + input.name });
      label.append(" hold");
      box.oninput = () => hold(box.checked);
      this.box = box;
    }
    breakable(this.place);
    this.note = add(this.place, "p", { className: "remark", role: "status" });
  }

  /** The least width that keeps its numbers whole, and its name to three lines. */
  width() {
    const { name, lower, upper, levels } = this.input;
    const longest = inFull(roundedValue(this.input, fromUnit(this.input, Math.SQRT1_2), 1));
    const numbers = levels.length > 0 ? 16 * levels.length : Math.max(widthOf([longest]) * 1.15 + 12, widthOf([lower, upper].map(inFull), AXIS_FONT) + 8);
    return Math.min(170, Math.max(84, numbers, widthOf([name]) / 2.4));
  }

  /** @param {Requests} requests */
  addList({ move }) {
    const { name, levels } = this.input;
    const strips = add(this.place, "div", { className: "x-axis levels" });
    const list = add(this.place, "select", { ariaLabel: name });
    add(this.place, "b", { textContent: name });
    const chosen = add(this.place, "p");
    list.onchange = () => move(list.selectedIndex);
    levels.forEach((level) => add(list, "option", { textContent: level }));
    let numbered = false;
    const show = (/** @type {number} */ value) => {
      list.selectedIndex = value;
      chosen.textContent = numbered ? `${value + 1}: ${levels[value]}` : "";
    };
    onWidth(this.place, (width) => {
      numbered = labelLevel(strips, this.input, width) !== name;
      show(list.selectedIndex);
    });
    return show;
  }

  /** @param {Requests} requests */
  addSlider({ move, type }) {
    const { input, place } = this;
    const share = input.step > 0 && !input.logarithmic ? input.step / (input.upper - input.lower) : 0.002;
    const slider = add(place, "input", { type: "range", ariaLabel: input.name, min: "0", max: "1" });
    slider.step = String(share * (1 - 1e-12));
    // A browser moves a slider at the first touch, even if that goes on to scroll. So fingers are followed here.
    let touched = false;
    onDrag(slider, (x) => move(valueAt(input, x)), (event) => (touched = event.pointerType === "touch"));
    slider.onkeydown = () => void (touched = false);
    slider.oninput = () => (touched ? this.showValue(this.value) : move(valueAt(input, Number(slider.valueAsNumber.toFixed(9)))));
    const ends = add(place, "div", { className: "ends" });
    [input.lower, input.upper].forEach((end) => add(ends, "span", { textContent: inFull(roundedValue(input, end, 0)) }));
    const field = add(place, "input", { type: "number", ariaLabel: "Value of " + input.name, step: "any" });
    add(place, "b", { textContent: input.name });
    field.onchange = () => {
      const typed = field.valueAsNumber;
      const kept = Number.isFinite(typed) ? nearestAllowed(input, typed) : this.value;
      const others = type(kept);
      this.note.textContent = `${kept === typed ? "" : this.whyNot(typed)} ${others}`.trim();
    };
    return (/** @type {number} */ value) => {
      slider.valueAsNumber = toUnit(input, value);
      field.value = brief(value, 15);
    };
  }

  /** @param {number} typed */
  whyNot(typed) {
    const { lower, upper, step } = this.input;
    if (!Number.isFinite(typed)) {
      return "That was no number.";
    }
    return typed < lower || typed > upper
      ? `${inFull(typed)} is outside the model's bounds.`
      : `${inFull(typed)} is not on a step of ${inFull(step)}.`;
  }

  /** @param {number} value @param {boolean} held @param {boolean} mayBeHeld */
  show(value, held, mayBeHeld) {
    this.value = value;
    this.showValue(value);
    this.note.textContent = "";
    if (this.box) {
      this.box.checked = held;
      this.box.disabled = !held && !mayBeHeld;
    }
  }
}
