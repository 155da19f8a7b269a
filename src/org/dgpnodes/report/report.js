// Brings a ReportPage to life: it draws the figures, and starts the explorer.

/** @type {string[]} */
const reportRamp = JSON.parse(element("#ramp").textContent ?? "");

/** The JSON that an element of the page carries. @param {Element} parent @returns {unknown} */
function carried(parent) {
  return JSON.parse(parent.querySelector("script")?.textContent ?? "null");
}

/** Charts are SVG with a view box, so that they scale to the paper. @param {HTMLElement} place @param {Panel} panel */
function drawChart(place, panel) {
  const chart = library.init(place, null, { renderer: "svg" });
  const options = chartOptions(panel, reportRamp);
  chart.setOption({ ...options, toolbox: { show: false }, grid: { ...options.grid, top: panel.title ? 30 : 12 } });
  new ResizeObserver(() => {
    if (place.clientWidth > 0 && !matchMedia("print").matches) {
      chart.resize();
      place.querySelector("svg")?.setAttribute("viewBox", `0 0 ${place.clientWidth} ${place.clientHeight}`);
    }
  }).observe(place);
}

/** @param {Element} section */
function drawFigures(section) {
  const places = [...section.querySelectorAll("figure")].flatMap((figure) => {
    const grid = add(figure, "div", { className: "panels" });
    const panels = /** @type {Panel[] | null} */ (carried(figure)) ?? [];
    return panels.map((panel) => ({ panel, place: add(add(grid, "div"), "div", { className: "chart" }) }));
  });
  // Every panel must have its place before the first is measured.
  places.forEach(({ place, panel }) => drawChart(place, panel));
}

const reportSections = [...element("main").children];
reportSections.forEach((section, i) => {
  if (section instanceof HTMLDetailsElement) {
    section.addEventListener("toggle", () => drawFigures(section), { once: true });
  } else {
    drawFigures(section);
  }
  element(`[data-section="${i}"]`).addEventListener("click", () => {
    section.toggleAttribute("open", true);
    section.scrollIntoView();
  });
});

const explorerPlace = document.getElementById("explorer");
const explorer =
  explorerPlace && new Explorer(explorerPlace, /** @type {ExplorerData} */ (carried(explorerPlace)), reportRamp);
addEventListener("beforeprint", () => explorer?.complete());
