// What every page needs to make its elements. Text is only ever set as text, never as markup.

/**
 * @typedef {{
 *   setOption: (options: object) => void, dispatchAction: (action: object) => void,
 *   resize: () => void, dispose: () => void }} EChart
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
