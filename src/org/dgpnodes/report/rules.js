// The rules between the inputs, as space/RuleFormula gives them.

/**
 * @typedef {{ operator: string, value: number, operands: Term[] }} Term
 * @typedef {{ text: string, condition: Term, equalities: number[][] }} Rule
 */

/** Two sides count as equal within this share, as the rounded numbers of a table do. */
const RULE_ROUNDING = 1e-9;

/** @param {number} a @param {number} b */
function nearlyEqual(a, b) {
  return Math.abs(a - b) <= RULE_ROUNDING * (Math.abs(a) + Math.abs(b)) || Math.abs(a - b) < 1e-14;
}

/** @type {Record<string, (a: number, b: number) => boolean>} */
const COMPARISONS = {
  "=": nearlyEqual,
  "!=": (a, b) => !nearlyEqual(a, b),
  "<=": (a, b) => a < b || nearlyEqual(a, b),
  ">=": (a, b) => a > b || nearlyEqual(a, b),
  "<": (a, b) => a < b && !nearlyEqual(a, b),
  ">": (a, b) => a > b && !nearlyEqual(a, b),
};

/** @type {Record<string, (...operands: number[]) => number>} */
const ARITHMETIC = {
  "+": (a, b = 0) => a + b,
  "-": (a, b) => (b === undefined ? -a : a - b),
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": Math.pow,
  min: Math.min,
  max: Math.max,
  abs: Math.abs,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  log10: Math.log10,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
};

/** @param {Term} term @param {number[]} point @returns {number} */
function evaluate({ operator, value, operands }, point) {
  if (operands.length === 0) {
    return operator === "input" ? point[value] : value;
  }
  return ARITHMETIC[operator](...operands.map((operand) => evaluate(operand, point)));
}

/** @param {Term} condition @param {number[]} point @returns {boolean} */
function holds({ operator, operands: [left, right] }, point) {
  switch (operator) {
    case "!":
      return !holds(left, point);
    case "&&":
      return holds(left, point) && holds(right, point);
    case "||":
      return holds(left, point) || holds(right, point);
  }
  // A chain such as 1 <= a <= 3 is two comparisons.
  const chained = left.operator in COMPARISONS;
  return (
    (!chained || holds(left, point)) &&
    COMPARISONS[operator](evaluate(chained ? left.operands[1] : left, point), evaluate(right, point))
  );
}

/** @param {Rule[]} rules @param {number[]} point */
function brokenRules(rules, point) {
  return rules.filter((rule) => !holds(rule.condition, point));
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
