// The rules between the inputs.

/**
 * The test allows for rounding. An equality is the coefficients of the inputs, and then the total.
 * @typedef {{ text: string, test: Expression, equalities: number[][] }} Rule
 */

/** @param {Space} space @param {number[]} point */
function brokenRules({ inputs, rules }, point) {
  /** @param {string} name */
  const valueOf = (name) => point[inputs.findIndex((input) => input.name === name)];
  return rules.filter((rule) => evaluate(rule.test, valueOf) === 0);
}

/**
 * The point with some inputs changed. Where an equality ties them to others, those make up the
 * difference, each in proportion to its room. In a mixture, the other parts thus keep their ratios.
 * @param {Space} space @param {number[]} from @param {[number, number][]} changes inputs and values
 * @param {Set<number>} held inputs that make up nothing
 */
function moved({ inputs, rules }, from, changes, held) {
  const point = [...from];
  changes.forEach(([j, value]) => (point[j] = value));
  const equalities = rules.flatMap((rule) => rule.equalities);
  // Equalities that share an input disturb each other, so they take turns.
  for (let turn = 0; turn < (equalities.length > 1 ? 50 : 1); turn++) {
    for (const equality of equalities) {
      const shortfall = point.reduce((rest, value, j) => rest - equality[j] * value, equality[inputs.length]);
      const rooms = inputs.map(({ lower, upper, levels }, j) =>
        equality[j] === 0 || levels.length > 0 || held.has(j) || changes.some(([changed]) => changed === j)
          ? 0
          : (equality[j] * shortfall > 0 ? upper : lower) - point[j],
      );
      const reach = rooms.reduce((sum, room, j) => sum + equality[j] * room, 0);
      rooms.forEach((room, j) => (point[j] += reach === 0 ? 0 : room * Math.min(1, shortfall / reach)));
    }
  }
  return point;
}

/** A value with the digits that matter, as space/Input has it. @param {Input} input @param {number} value @param {number} further */
function roundedValue({ lower, upper, logarithmic }, value, further) {
  const size = logarithmic ? Math.min(value, upper - lower) : upper - lower;
  const last = (/** @type {number} */ least) => 10 ** (Math.floor(Math.log10(least) + 1e-9) - further);
  const place = Math.abs(value) > last(size / 2e6) ? last(Math.min(size / 2000, Math.abs(value) / 100)) : last(size / 2000);
  const nearest = (/** @type {number} */ step) => Number((Math.round(value / step) * step).toPrecision(15));
  return nearest(place / 10) === value || !(place > 0) ? value : nearest(place);
}

/**
 * A point in which some inputs are rounded, so that it can be copied. It breaks no rule or bound that it
 * kept before, and in a sum, the one with most room makes up what rounding takes from that.
 * @param {Space} space @param {number[]} point @param {number[]} some
 */
function tidy(space, point, some) {
  const { inputs, rules } = space;
  const free = some.filter((j) => inputs[j].step === 0);
  const faults = (/** @type {number[]} */ own) =>
    brokenRules(space, own).length + inputs.filter(({ lower, upper }, j) => own[j] < lower || own[j] > upper).length;
  for (let further = 0; further < 8; further++) {
    const rounded = point.map((value, j) => (free.includes(j) ? roundedValue(inputs[j], value, further) : value));
    for (const equality of rules.flatMap((rule) => rule.equalities)) {
      const room = (/** @type {number} */ j) => Math.min(point[j] - inputs[j].lower, inputs[j].upper - point[j]) * Math.abs(equality[j]);
      const [widest] = free.filter((j) => room(j) > 0).sort((a, b) => room(b) - room(a));
      const lost = point.reduce((sum, value, j) => sum + equality[j] * (value - rounded[j]), 0);
      if (widest !== undefined) {
        rounded[widest] = Number((rounded[widest] + lost / equality[widest]).toPrecision(12));
      }
    }
    if (faults(rounded) <= faults(point)) {
      return rounded;
    }
  }
  return point;
}
