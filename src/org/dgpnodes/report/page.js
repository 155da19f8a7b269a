// Shows the content of a ChartPage as tabs. A tab's charts are drawn when it is opened.

/**
 * @typedef {{ title: string, caption: string, panels?: Panel[], png?: string }} Picture
 * @typedef {{ summary: string[], ramp: string[], pictures: Picture[] }} Content
 */

/** @type {Content} */
const content = JSON.parse(element("#content").textContent ?? "");
/** @type {EChart[]} */
const openCharts = [];

/** @param {HTMLElement} place @param {Panel} panel */
function drawPanel(place, panel) {
  const { chart } = new PanelChart(place, panel, content.ramp, true);
  place.addEventListener("dblclick", () => chart.dispatchAction({ type: "dataZoom", start: 0, end: 100 }));
  openCharts.push(chart);
}

/** @param {HTMLElement} main @param {Picture} picture */
function showPicture(main, { title, caption, panels, png }) {
  add(main, "p", { textContent: caption });
  if (png) {
    add(add(main, "div"), "img", { alt: title, src: "data:image/png;base64," + png });
  }
  if (panels) {
    const grid = add(main, "div", { className: "panels" });
    add(main, "p", {
      className: "hint",
      textContent: "Hover for values. Drag to zoom in, and double-click to zoom out.",
    });
    // Every panel must have its place before the first is measured.
    panels
      .map(() => add(grid, "div"))
      .forEach((place, i) => drawPanel(place, panels[i]));
  }
}

/** @param {string} title @param {(main: HTMLElement) => void} show */
function addTab(title, show) {
  const tab = add(element("nav"), "button", { textContent: title, role: "tab" });
  tab.addEventListener("click", () => {
    for (const other of element("nav").children) {
      other.ariaSelected = String(other === tab);
    }
    layouts.length = 0;
    openCharts.splice(0).forEach((chart) => chart.dispose());
    element("main").replaceChildren();
    show(element("main"));
  });
}

content.pictures.forEach((picture) => addTab(picture.title, (main) => showPicture(main, picture)));
if (content.summary.length > 0) {
  addTab("Summary", (main) => content.summary.forEach((line) => add(main, "p", { textContent: line })));
}
document.querySelector("button")?.click();
new ResizeObserver(() => openCharts.forEach((chart) => chart.resize())).observe(element("main"));
