// What every page needs to make its elements. Text is only ever set as text, never as markup.

/**
 * @typedef {{ seriesIndex: number, dataIndex: number }} Hit
 * @typedef {{
 *   setOption: (options: object, anew: boolean) => void, dispatchAction: (action: object) => void,
 *   on: (event: string, handle: (item: Hit) => void) => void, resize: () => void, dispose: () => void }} EChart
 * @typedef {{ init: (element: HTMLElement, theme?: null, options?: object) => EChart }} ECharts
 */

/** @type {ECharts} */
const library = Reflect.get(window, "echarts");

/** @param {string} selector */
function element(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {HTMLElement} parent
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

/** Each lays something out if its width has changed. Printing cannot wait for an observer. @type {(() => void)[]} */
const layouts = [];

/** Lays an element out now, and whenever its width changes. @param {HTMLElement} place @param {(width: number) => void} layOut */
function onWidth(place, layOut) {
  let before = 0;
  const look = () => {
    if (place.clientWidth > 0 && place.clientWidth !== before) {
      before = place.clientWidth;
      layOut(before);
    }
  };
  layouts.push(look);
  new ResizeObserver(() => requestAnimationFrame(look)).observe(place);
  look();
}

/** Lets the names in an element break after an underscore, before they must break anywhere. @param {Element} place */
function breakable(place) {
  const walker = document.createTreeWalker(place, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const text = /** @type {Text} */ (walker.currentNode);
    const end = text.data.indexOf("_") + 1;
    if (end > 0 && end < text.length && !text.parentElement?.closest("script, select, svg")) {
      text.splitText(end).before(document.createElement("wbr"));
    }
  }
}
