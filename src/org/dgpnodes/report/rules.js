// The rules between the inputs.

/**
 * The test allows for rounding. An equality is the coefficients of the inputs, and then the total.
 * @typedef {{ text: string, test: Expression, equalities: number[][] }} Rule
 */

/** @param {ExplorerData} data @param {number[]} point */
function brokenRules({ inputs, rules }, point) {
  /** @param {string} name */
  const valueOf = (name) => point[inputs.findIndex((input) => input.name === name)];
  return rules.filter((rule) => evaluate(rule.test, valueOf) === 0);
}

/**
 * The point with some inputs changed. Where an equality ties them to others, those make up the
 * difference, each in proportion to its room. In a mixture, the other parts thus keep their ratios.
 * @param {ExplorerData} data @param {number[]} from @param {[number, number][]} changes inputs and values
 */
function moved({ inputs, rules }, from, changes) {
  const point = [...from];
  changes.forEach(([j, value]) => (point[j] = value));
  const equalities = rules.flatMap((rule) => rule.equalities);
  // Equalities that share an input disturb each other, so they take turns.
  for (let turn = 0; turn < (equalities.length > 1 ? 50 : 1); turn++) {
    for (const equality of equalities) {
      const shortfall = point.reduce((rest, value, j) => rest - equality[j] * value, equality[inputs.length]);
      const rooms = inputs.map(({ lower, upper, levels }, j) =>
        equality[j] === 0 || levels.length > 0 || changes.some(([held]) => held === j)
          ? 0
          : (equality[j] * shortfall > 0 ? upper : lower) - point[j],
      );
      const reach = rooms.reduce((sum, room, j) => sum + equality[j] * room, 0);
      rooms.forEach((room, j) => (point[j] += reach === 0 ? 0 : room * Math.min(1, shortfall / reach)));
    }
  }
  return point;
}
