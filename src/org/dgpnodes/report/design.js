// The explorer's present point, and the parts of a mixture that are held.

class Design {
  /** @param {Space} space @param {number[]} point */
  constructor(space, point) {
    this.space = space;
    this.point = point;
    /** @type {Set<number>} */
    this.held = new Set();
  }

  /** For each sum that an input is in, all its parts. @param {number} input */
  sums(input) {
    const { inputs, rules } = this.space;
    return rules
      .flatMap((rule) => rule.equalities)
      .map((equality) => [...inputs.keys()].filter((j) => equality[j] !== 0 && inputs[j].levels.length === 0))
      .filter((parts) => parts.includes(input));
  }

  /** Two parts of each sum stay free, so that one can make up for the other. @param {number} input */
  mayHold(input) {
    const sums = this.sums(input);
    return sums.length > 0 && sums.every((parts) => parts.filter((j) => j !== input && !this.held.has(j)).length >= 2);
  }

  /** The point with some inputs changed, which leaves this one as it is. @param {[number, number][]} changes */
  with(changes) {
    return moved(this.space, this.point, changes, this.held);
  }

  /** Whatever moves is rounded, unless it was typed. @param {[number, number][]} changes @param {boolean} typed */
  move(changes, typed) {
    const point = this.with(changes);
    const open = [...point.keys()].filter((j) => point[j] !== this.point[j] && !(typed && changes.some(([own]) => own === j)));
    this.point = tidy(this.space, point, open);
  }

  /** Keeps a typed value, also when another part of its mixture is typed, and says what else has moved. @param {number} input @param {number} value */
  type(input, value) {
    const before = this.point;
    this.move([[input, value]], true);
    if (this.mayHold(input)) {
      this.held.add(input);
    }
    const others = this.space.inputs.filter((_, j) => j !== input && Math.abs(toUnit(this.space.inputs[j], this.point[j]) - toUnit(this.space.inputs[j], before[j])) > 1e-9);
    if (brokenRules(this.space, this.point).some((rule) => rule.equalities.length > 0)) {
      return "The other parts cannot make up the sum, as they are held or at their bounds.";
    }
    return others.length > 0 ? `To keep the sum, this moved ${others.map((each) => each.name).join(", ")}.` : "";
  }
}
