// Brings a ReportPage to life: it draws the figures, and starts the explorer.

/** @type {string[]} */
const reportRamp = JSON.parse(element("#ramp").textContent ?? "");

/** The JSON that an element of the page carries. @param {Element} parent @returns {unknown} */
function carried(parent) {
  return JSON.parse(parent.querySelector("script")?.textContent ?? "null");
}

breakable(document.body);

const pointsPlace = document.getElementById("points");
const reportPoints = pointsPlace && new Points(pointsPlace, /** @type {PointsData} */ (carried(pointsPlace)));

/** @param {Element} section */
function drawFigures(section) {
  const places = [...section.querySelectorAll("figure")].flatMap((figure) => {
    const grid = add(figure, "div", { className: "panels" });
    const panels = /** @type {Panel[] | null} */ (carried(figure)) ?? [];
    return panels.map((panel) => ({ figure, panel, place: add(grid, "div") }));
  });
  // Every panel must have its place before the first is measured.
  for (const { figure, panel, place } of places) {
    new PanelChart(place, panel, reportRamp, false).onPick((mark) => reportPoints?.show(mark, figure));
  }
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
  explorerPlace && reportPoints && new Explorer(explorerPlace, /** @type {ExplorerData} */ (carried(explorerPlace)), reportPoints, reportRamp);

/** The page takes the paper's width before it is printed, so that it is laid out for that. @param {boolean} paper */
function layOutFor(paper) {
  document.body.classList.toggle("paper", paper);
  layouts.forEach((layOut) => layOut());
  explorer?.complete();
}
addEventListener("beforeprint", () => layOutFor(true));
addEventListener("afterprint", () => layOutFor(false));
