// Measures text, and breaks it into lines, so that no name is cut.

const LINE_HEIGHT = 15;
const CHART_FONT = "12px sans-serif";
const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** That of the widest of some texts. @param {string[]} texts */
function widthOf(texts, font = CHART_FONT) {
  ruler.font = font;
  return texts.reduce((most, text) => Math.max(most, ruler.measureText(text).width), 0);
}

/** Breaks after a space or a sign if it can, and otherwise anywhere. @param {string} text @param {number} width */
function wrapped(text, width, font = CHART_FONT) {
  const fits = (/** @type {string} */ line) => widthOf([line.trimEnd()], font) <= width;
  /** @type {string[]} */
  const lines = [];
  for (const piece of text.split(/(?<=[\s_/])/).flatMap((word) => (fits(word) ? [word] : [...word]))) {
    if (lines.length > 0 && fits(lines[lines.length - 1] + piece)) {
      lines[lines.length - 1] += piece;
    } else {
      lines.push(piece);
    }
  }
  return lines.map((line) => line.trimEnd());
}

/**
 * Labels for some levels, each of which has this width. If their names do not fit, they get numbers,
 * and the key to those follows the axis's title.
 * @param {string} title @param {string[]} levels @param {number} width
 */
function levelLabels(title, levels, width, font = CHART_FONT) {
  return widthOf(levels, font) <= width
    ? { title, labels: levels }
    : {
        title: `${title} (${levels.map((level, i) => `${i + 1}: ${level}`).join(", ")})`.trim(),
        labels: levels.map((_, i) => String(i + 1)),
      };
}
