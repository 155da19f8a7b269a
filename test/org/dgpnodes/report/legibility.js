// Lists what cannot be read in the open report.

/** @typedef {{ text: string, parent: Element, box: DOMRect }} Line */

/** Glyphs are lower than their boxes, so boxes may share this part of their height. */
const LEADING = 0.3;

/** Each line of text that is on show. @returns {Line[]} */
function linesOfText() {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const lines = [];
  while (walker.nextNode()) {
    const parent = /** @type {Element} */ (walker.currentNode.parentElement);
    const text = (walker.currentNode.textContent ?? "").trim();
    if (text && !parent.closest("script, style, select, noscript, .tooltip") && parent.checkVisibility({ visibilityProperty: true })) {
      const range = document.createRange();
      range.selectNodeContents(walker.currentNode);
      lines.push(...[...range.getClientRects()].filter((box) => box.width > 0).map((box) => ({ text, parent, box })));
    }
  }
  return lines;
}

/** On a screen, a table may be scrolled sideways. @param {Line} line */
function isCut({ parent, box }) {
  for (let around = /** @type {Element | null} */ (parent); around; around = around.parentElement) {
    const { overflowX } = getComputedStyle(around);
    const frame = around.getBoundingClientRect();
    if (overflowX === "auto" && around.matches(".table") && !matchMedia("print").matches) {
      return false;
    }
    const clips = overflowX !== "visible" || around === document.documentElement;
    if (clips && (box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 2 || box.bottom > frame.bottom + 2)) {
      return true;
    }
  }
  return false;
}

/** @param {Line} first @param {Line} second */
function overlap({ box: a }, { box: b }) {
  const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
  return across > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > LEADING * Math.min(a.height, b.height);
}

/** Groups of labels that must all differ: those of each axis, and each table's headings. */
function labelGroups() {
  const groups = [...document.querySelectorAll(".axis, .x-axis, .ends, thead tr")].map((each) => [...each.children]);
  for (const chart of document.querySelectorAll(".chart")) {
    const labels = [...chart.querySelectorAll("text[fill='#444']")].filter((each) => Number.isFinite(Number(each.textContent)));
    groups.push(...["middle", "end"].map((anchor) => labels.filter((each) => each.getAttribute("text-anchor") === anchor)));
  }
  return groups.map((group) => group.map((each) => each.textContent));
}

function illegible() {
  const lines = linesOfText();
  return [
    ...lines.filter(isCut).map((line) => `cut: ${line.text}`),
    ...lines.filter((line) => line.parent.closest(".chart") && /(\.\.\.|…)$/.test(line.text)).map((line) => `cut: ${line.text}`),
    ...[...document.querySelectorAll("input")]
      .filter((field) => field.type === "number" && field.scrollWidth > field.clientWidth)
      .map((field) => `cut: ${field.value}`),
    ...lines.flatMap((line, i) => lines.slice(0, i).filter((other) => overlap(line, other)).map((other) => `overlap: ${other.text} | ${line.text}`)),
    ...labelGroups().filter((texts) => new Set(texts).size < texts.length).map((texts) => `alike: ${texts.join(" | ")}`),
    ...[...document.querySelectorAll(".curve, .area, .chart")]
      .filter((plot) => plot.checkVisibility() && Math.min(plot.clientWidth, plot.clientHeight) < (plot.matches(".curve") ? 60 : 150))
      .map((plot) => `squeezed: ${plot.className}`),
  ];
}
