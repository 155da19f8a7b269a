// Evaluates a formula or a condition, as expression/ExpressionJson writes it. Each operator does
// what its constant in expression/Operator does.

/**
 * A constant, the name of a variable, or an array of an operator and its operands.
 * @typedef {number | string | Operation} Expression
 * @typedef {{ 0: string, 1: Expression, 2?: Expression, 3?: Expression }} Operation
 */

/** A condition is 1 or 0. @type {Record<string, (a: number, b: number, c: number) => number>} */
const OPERATORS = {
  ADD: (a, b) => a + b,
  SUBTRACT: (a, b) => a - b,
  MULTIPLY: (a, b) => a * b,
  DIVIDE: (a, b) => a / b,
  POWER: Math.pow,
  NEGATE: (a) => -a,
  MIN: (a, b) => Math.min(a, b),
  MAX: (a, b) => Math.max(a, b),
  ABS: Math.abs,
  SQRT: Math.sqrt,
  EXP: Math.exp,
  LOG: Math.log,
  LOG10: Math.log10,
  SIN: Math.sin,
  COS: Math.cos,
  TAN: Math.tan,
  ASIN: Math.asin,
  ACOS: Math.acos,
  ATAN: Math.atan,
  FLOOR: Math.floor,
  CEIL: Math.ceil,
  ROUND: (a) => Math.sign(a) * Math.floor(Math.abs(a) + 0.5),
  IF: (a, b, c) => (a !== 0 ? b : c),
  LESS: (a, b) => Number(a < b),
  AT_MOST: (a, b) => Number(a <= b),
  GREATER: (a, b) => Number(a > b),
  AT_LEAST: (a, b) => Number(a >= b),
  EQUAL: (a, b) => Number(a === b),
  UNEQUAL: (a, b) => Number(a < b || a > b),
  AND: (a, b) => Number(a !== 0 && b !== 0),
  OR: (a, b) => Number(a !== 0 || b !== 0),
  NOT: (a) => Number(a === 0),
};

/**
 * The value of an expression. A category's value is the index of its level.
 * @param {Expression} expression @param {(name: string) => number} valueOf
 */
function evaluate(expression, valueOf) {
  return evaluateAll(expression, (name) => Float64Array.of(valueOf(name)))[0];
}

/**
 * The values at many points. A column has a value for each of them, or one that stands for them all.
 * @param {Expression} expression @param {(name: string) => Float64Array} columnOf @returns {Float64Array}
 */
function evaluateAll(expression, columnOf) {
  if (typeof expression === "number") {
    return Float64Array.of(expression);
  }
  if (typeof expression === "string") {
    return columnOf(expression);
  }
  const { 0: operator, 1: first, 2: second = 0, 3: third = 0 } = expression;
  const [a, b, c] = [evaluateAll(first, columnOf), evaluateAll(second, columnOf), evaluateAll(third, columnOf)];
  const [stepA, stepB, stepC] = [a, b, c].map((column) => Number(column.length > 1));
  const apply = OPERATORS[operator];
  const values = new Float64Array(Math.max(a.length, b.length, c.length));
  for (let i = 0; i < values.length; i++) {
    values[i] = apply(a[i * stepA], b[i * stepB], c[i * stepC]);
  }
  return values;
}
