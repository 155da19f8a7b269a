// Numbers for people, with the digits that matter.

/** @param {number} value @param {number} digits */
function brief(value, digits) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size >= 1e6 || (size > 0 && size < 1e-4) ? rounded.toExponential() : String(rounded);
}

/** With all its digits, but for those that rounding has left. @param {number} value */
function inFull(value) {
  return brief(value, 14);
}

/** As core/Numbers has it: four digits, or as many as tell values apart that have this spread. @param {number} value @param {number} spread */
function digitsFor(value, spread) {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(spread)) + 3;
  return Number.isFinite(digits) ? Math.max(4, Math.min(15, digits)) : 4;
}

/** @param {number} value @param {number} spread */
function withSpread(value, spread) {
  return brief(value, digitsFor(value, spread));
}

/** The lowest and the highest of the finite values. @param {(number | string)[]} values */
function extent(values) {
  const finite = values.map(Number).filter(Number.isFinite);
  return [
    finite.reduce((a, b) => Math.min(a, b), Infinity),
    finite.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

/** At most about so many round numbers between two ends. @param {number} low @param {number} high @param {boolean} logarithmic */
function ticks(low, high, logarithmic, most = 5) {
  const [from, to] = logarithmic ? [Math.log10(low), Math.log10(high)] : [low, high];
  const rough = (to - from) / most;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const round = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const step = logarithmic ? Math.max(1, round) : round;
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) =>
    logarithmic ? 10 ** ((first + i) * step) : (first + i) * step,
  );
}
