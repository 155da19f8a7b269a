// Turns the JSON of a Panel into the options of an ECharts chart.

/**
 * The JSON of Layer.java and Panel.java. A number that is not finite arrives as text, such as "NaN".
 * @typedef {(number | string)[]} Values
 * @typedef {{
 *   kind: "LINE" | "BAND" | "POINTS" | "X_INTERVALS" | "Y_INTERVALS" | "HEAT",
 *   name: string, colour: string, marker: keyof typeof MARKERS,
 *   x: Values, y: Values, lower: Values, upper: Values, z: Values }} Layer
 * @typedef {{ label: string, logarithmic: boolean, names: string[], range: number[] }} Axis
 * @typedef {{ title: string, x: Axis, y: Axis, layers: Layer[] }} Panel
 */

/**
 * What ECharts hands to a custom series, as far as it is used here.
 * @typedef {{ coord: (point: number[]) => number[], visual: (name: "color") => string }} Canvas
 * @typedef {{ dataIndex: number, dataIndexInside: number }} Item
 */

const MARKERS = {
  DOT: { symbol: "circle", symbolSize: 8 },
  SMALL_DOT: { symbol: "circle", symbolSize: 4 },
  DIAMOND: { symbol: "diamond", symbolSize: 11 },
  CROSS: { symbol: "path://M0 2L2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5Z", symbolSize: 10 },
  STAR: { symbol: "triangle", symbolSize: 14 },
};

/** @param {number} value @param {number} digits */
function brief(value, digits) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size >= 1e6 || (size > 0 && size < 1e-4) ? rounded.toExponential() : String(rounded);
}

/** The lowest and the highest of the finite values. @param {Values} values */
function extent(values) {
  const finite = values.map(Number).filter(Number.isFinite);
  return [
    finite.reduce((a, b) => Math.min(a, b), Infinity),
    finite.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

/** The size of a cell of a square grid along one axis. @param {Values} centres */
function cellSize(centres) {
  const [low, high] = extent(centres);
  return (high - low) / (Math.sqrt(centres.length) - 1);
}

/** Each point of a layer as [x, y, lower, upper, z]. @param {Layer} layer */
function points(layer) {
  const columns = [layer.x, layer.y, layer.lower, layer.upper, layer.z];
  return layer.x.map((_, i) => columns.map((column) => Number(column[i])));
}

/** @param {Layer} layer */
function lineSeries(layer) {
  return {
    type: "line",
    name: layer.name,
    data: points(layer),
    color: layer.colour,
    lineStyle: { width: layer.x.length > 400 ? 0.8 : 2 },
    // The points of a line show only when they are hovered.
    symbol: "circle",
    symbolSize: 9,
    itemStyle: { opacity: layer.x.length === 1 ? 1 : 0 },
    emphasis: { itemStyle: { opacity: 1 } },
  };
}

/** @param {Layer} layer */
function pointSeries(layer) {
  const border = layer.colour === "#ffffff" ? "#000" : "#fff";
  return {
    type: "scatter",
    name: layer.name,
    data: points(layer),
    z: 4,
    ...MARKERS[layer.marker],
    itemStyle: {
      color: layer.colour,
      opacity: 1,
      borderColor: border,
      borderWidth: layer.marker === "SMALL_DOT" ? 0 : 0.8,
    },
  };
}

/**
 * A series of shapes, one for each point.
 * @param {Layer} layer
 * @param {{ x: number[], y: number[] }} encode which numbers of a point the axes must take in
 * @param {(point: number[], canvas: Canvas, index: number) => object | undefined} draw
 */
function shapeSeries(layer, encode, draw) {
  const data = points(layer);
  return {
    type: "custom",
    name: layer.name,
    color: layer.colour,
    data,
    encode,
    clip: true,
    progressive: 0,
    silent: layer.kind !== "HEAT",
    renderItem: (/** @type {Item} */ item, /** @type {Canvas} */ canvas) =>
      draw(data[item.dataIndex], canvas, item.dataIndex),
  };
}

/** @param {Layer} layer */
function bandSeries(layer) {
  const known = points(layer).filter(([, , lower, upper]) => Number.isFinite(lower + upper));
  const outline = [
    ...known.map(([x, , lower]) => [x, lower]),
    ...known.map(([x, , , upper]) => [x, upper]).reverse(),
  ];
  return shapeSeries(layer, { x: [0], y: [2, 3] }, (_, canvas, index) =>
    index > 0
      ? undefined
      : {
          type: "polygon",
          shape: { points: outline.map((corner) => canvas.coord(corner)) },
          style: { fill: layer.colour, opacity: 0.18 },
        },
  );
}

/** @param {Layer} layer */
function intervalSeries(layer) {
  const horizontal = layer.kind === "X_INTERVALS";
  const encode = horizontal ? { x: [2, 3], y: [1] } : { x: [0], y: [2, 3] };
  return shapeSeries(layer, encode, ([x, y, lower, upper], canvas) => ({
    type: "polyline",
    shape: { points: [lower, upper].map((end) => canvas.coord(horizontal ? [end, y] : [x, end])) },
    style: { stroke: layer.colour, lineWidth: 1.2, opacity: horizontal ? 1 : 0.3 },
  }));
}

/** @param {Layer} layer */
function heatSeries(layer) {
  const [width, height] = [cellSize(layer.x), cellSize(layer.y)];
  return shapeSeries(layer, { x: [0], y: [1] }, ([x, y, , , z], canvas) => {
    if (!Number.isFinite(z)) {
      return undefined;
    }
    const [left, top] = canvas.coord([x - width / 2, y + height / 2]);
    const [right, bottom] = canvas.coord([x + width / 2, y - height / 2]);
    return {
      type: "rect",
      // Cells overlap by a pixel, so that no seams show between them.
      shape: { x: left, y: top, width: right - left + 1, height: bottom - top + 1 },
      style: { fill: canvas.visual("color") },
    };
  });
}

/** @param {Layer} layer @returns {object[]} */
function series(layer) {
  switch (layer.kind) {
    case "LINE":
      return [lineSeries(layer)];
    case "BAND":
      return [lineSeries(layer), bandSeries(layer)];
    case "POINTS":
      return [pointSeries(layer)];
    case "X_INTERVALS":
    case "Y_INTERVALS":
      return [pointSeries(layer), intervalSeries(layer)];
    case "HEAT":
      return [heatSeries(layer)];
  }
}

/**
 * The ends of an axis, or nothing if it follows its data.
 * @param {Axis} axis
 * @param {Values | undefined} grid the centres of a heat map's cells along this axis
 */
function ends(axis, grid) {
  if (axis.names.length > 0) {
    return [-1, axis.names.length];
  }
  if (grid) {
    const [low, high] = extent(grid);
    return [low - cellSize(grid) / 2, high + cellSize(grid) / 2];
  }
  const [low, high] = axis.range;
  const margin = axis.logarithmic ? 0 : (high - low) / 20;
  return axis.range.length > 0 ? [low - margin, high + margin] : [];
}

/** @param {Axis} axis @param {Values | undefined} grid */
function axisOptions(axis, grid) {
  const [min, max] = ends(axis, grid);
  const named = axis.names.length > 0;
  return {
    type: axis.logarithmic ? "log" : "value",
    name: axis.label,
    nameLocation: "middle",
    nameTextStyle: { color: "#222" },
    scale: true,
    min,
    max,
    ...(named ? { minInterval: 1, maxInterval: 1 } : {}),
    axisLine: { onZero: false },
    axisLabel: {
      color: "#444",
      fontSize: 11,
      hideOverlap: true,
      // Ends that are given are no round numbers.
      showMinLabel: min === undefined,
      showMaxLabel: max === undefined,
      formatter: (/** @type {number} */ value) =>
        named ? (axis.names[value] ?? "") : brief(value, 6),
    },
  };
}

/**
 * What is shown beside a hovered point. It is an element, so that no name is read as markup.
 * @param {Panel} panel
 * @param {Layer} layer
 * @param {number} index
 */
function tooltip(panel, layer, index) {
  const say = (/** @type {Axis} */ axis, /** @type {number} */ value) =>
    (axis.label ? axis.label + ": " : "") + (axis.names[Math.round(value)] ?? brief(value, 5));
  const [x, y, lower, upper, z] = points(layer)[index];
  const lines = [layer.name, say(panel.x, x), say(panel.y, y)];
  if (layer.lower.length > 0) {
    lines.push(`interval: ${brief(lower, 5)} to ${brief(upper, 5)}`);
  }
  if (layer.z.length > 0) {
    lines.push(`value: ${brief(z, 5)}`);
  }
  const element = document.createElement("p");
  element.className = "tooltip";
  element.textContent = lines.filter(Boolean).join("\n");
  return element;
}

/** @param {Layer} layer @param {number} seriesIndex @param {string[]} ramp */
function colourBar(layer, seriesIndex, ramp) {
  const [min, max] = extent(layer.z);
  return {
    seriesIndex,
    dimension: 4,
    min,
    max,
    text: [brief(max, 3), brief(min, 3)],
    inRange: { color: ramp },
    hoverLink: false,
    itemWidth: 12,
    right: 0,
    top: "middle",
  };
}

/** @param {Panel} panel @param {string[]} ramp the colours of a heat map, from low to high */
function chartOptions(panel, ramp) {
  const drawn = panel.layers.flatMap((layer) => series(layer).map((one) => ({ layer, one })));
  const heat = panel.layers.find((layer) => layer.kind === "HEAT");
  const legend = [...new Set(panel.layers.map((layer) => layer.name).filter(Boolean))];
  const named = panel.y.names.length > 0;
  const heatIndex = drawn.findIndex(({ layer }) => layer === heat);
  return {
    animation: false,
    backgroundColor: "#fff",
    title: { text: panel.title, left: "center", textStyle: { fontSize: 13 } },
    legend: { data: legend, type: "scroll", bottom: 0, itemStyle: { opacity: 1 } },
    grid: {
      left: named ? 28 : 68,
      right: heat ? 64 : 20,
      top: 46,
      bottom: (named ? 28 : 46) + (legend.length > 0 ? 24 : 0),
      containLabel: named,
    },
    xAxis: { ...axisOptions(panel.x, heat?.x), nameGap: 26 },
    yAxis: { ...axisOptions(panel.y, heat?.y), nameGap: 52, inverse: named },
    visualMap: heat && colourBar(heat, heatIndex, ramp),
    tooltip: {
      confine: true,
      formatter: (/** @type {{ seriesIndex: number, dataIndex: number }} */ item) =>
        tooltip(panel, drawn[item.seriesIndex].layer, item.dataIndex),
    },
    toolbox: {
      right: 8,
      top: 16,
      itemSize: 13,
      feature: { dataZoom: { filterMode: "none" }, saveAsImage: { pixelRatio: 2 } },
    },
    series: drawn.map(({ one }) => one),
  };
}
