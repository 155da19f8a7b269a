// Draws the JSON of a Panel as an ECharts chart.

/**
 * The JSON of Layer.java and Panel.java. A number that is not finite arrives as text, such as "NaN".
 * @typedef {(number | string)[]} Values
 * @typedef {{
 *   kind: "LINE" | "BAND" | "POINTS" | "X_INTERVALS" | "Y_INTERVALS" | "HEAT",
 *   name: string, colour: string, marker: keyof typeof MARKERS,
 *   x: Values, y: Values, lower: Values, upper: Values, z: Values, marks?: number[] }} Layer
 * @typedef {{ label: string, logarithmic: boolean, names: string[], range: number[] }} Axis
 * @typedef {{ title: string, x: Axis, y: Axis, layers: Layer[] }} Panel
 */

/**
 * What ECharts hands to a custom series, as far as it is used here.
 * @typedef {{ coord: (point: number[]) => number[], visual: (name: "color") => string }} Canvas
 * @typedef {{ dataIndex: number, dataIndexInside: number }} Item
 */

/** The least height of the plot, without the text around it. */
const PLOT_HEIGHT = 230;

const MARKERS = {
  DOT: { symbol: "circle", symbolSize: 8 },
  SMALL_DOT: { symbol: "circle", symbolSize: 4 },
  DIAMOND: { symbol: "diamond", symbolSize: 11 },
  CROSS: { symbol: "path://M0 2L2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5Z", symbolSize: 10 },
  STAR: { symbol: "triangle", symbolSize: 14 },
};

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
    // Rounding can put a point at the very end of an axis just outside it.
    clip: false,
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

/**
 * What the axes are given in place of a value. ECharts rounds to ten decimals, so it cannot draw tiny
 * values, or a narrow range far from zero.
 */
class AxisUnit {
  /** @param {Axis} axis @param {Values} values */
  constructor(axis, values) {
    const [low, high] = axis.range.length > 0 ? axis.range : extent(values);
    this.low = low;
    this.high = high;
    const size = axis.logarithmic ? this.low : this.high - this.low || Math.abs(this.low);
    const decade = size > 0 && size < Infinity && axis.names.length === 0 ? 10 ** Math.floor(Math.log10(size)) : 1;
    this.factor = decade < 1e-3 ? decade : 1;
    this.offset = Math.abs(this.low) > 1e5 * decade && this.low < Infinity ? Math.round(this.low / (100 * decade)) * 100 * decade : 0;
  }

  /** @param {Values} values */
  drawn(values) {
    return values.map((value) => (Number(value) - this.offset) / this.factor);
  }

  /** @param {number} drawn */
  label(drawn) {
    return brief(this.offset + drawn * this.factor, 13);
  }

  /** A value in its own units, with the digits that this axis needs. @param {number} value */
  say(value) {
    return withSpread(value, (this.high - this.low) / 10);
  }
}

/** @param {Axis} axis @param {AxisUnit} unit @param {Values | undefined} grid @param {string[]} names */
function axisOptions(axis, unit, grid, names) {
  const [min, max] = ends({ ...axis, range: unit.drawn(axis.range) }, grid);
  const named = names.length > 0;
  return {
    type: axis.logarithmic ? "log" : "value",
    scale: true,
    min,
    max,
    ...(named ? { minInterval: 1, maxInterval: 1 } : {}),
    axisLine: { onZero: false },
    axisLabel: {
      color: "#444",
      lineHeight: LINE_HEIGHT,
      hideOverlap: true,
      padding: [0, 3],
      // Ends that are given are no round numbers.
      showMinLabel: min === undefined ? undefined : false,
      showMaxLabel: max === undefined ? undefined : false,
      formatter: (/** @type {number} */ value) => (named ? (names[value] ?? "") : value === min || value === max ? "" : unit.label(value)),
    },
  };
}

/** @param {Layer} layer @param {number} seriesIndex @param {string[]} ramp */
function colourBar(layer, seriesIndex, ramp) {
  const [min, max] = extent(layer.z);
  return {
    seriesIndex,
    dimension: 4,
    min,
    max,
    text: [max, min].map((end) => withSpread(end, 10 * (max - min))),
    inRange: { color: ramp },
    hoverLink: false,
    itemWidth: 12,
    right: 0,
    top: "middle",
  };
}

/** The legend's entries in rows that fit, and its height. @param {string[]} names @param {number} width */
function legendOptions(names, width) {
  const [mark, gap] = [32, 10];
  const lines = (/** @type {string} */ name) => wrapped(name, width - mark - 3 * gap);
  /** @type {string[][]} */
  const rows = [];
  let room = 0;
  for (const name of names) {
    const own = mark + widthOf(lines(name)) + gap;
    if (own > room) {
      rows.push([]);
      room = width - gap;
    }
    rows[rows.length - 1].push(name);
    room -= own;
  }
  return {
    height: rows.reduce((sum, row) => sum + gap + LINE_HEIGHT * Math.max(...row.map((name) => lines(name).length)), 0),
    legend: {
      // An empty name starts a new row.
      data: rows.flatMap((row, i) => (i > 0 ? ["", ...row] : row)),
      formatter: (/** @type {string} */ name) => lines(name).join("\n"),
      textStyle: { lineHeight: LINE_HEIGHT },
      bottom: 0,
      padding: 2,
      itemGap: gap,
      itemStyle: { opacity: 1 },
    },
  };
}

/** A panel in its place, which grows to hold whatever text there is. */
class PanelChart {
  /**
   * @param {HTMLElement} place @param {Panel} panel @param {string[]} ramp the colours of a heat map, from low to high
   * @param {boolean} tools whether it can be zoomed and saved. If not, it is SVG, which prints sharply
   */
  constructor(place, panel, ramp, tools) {
    this.panel = panel;
    this.ramp = ramp;
    this.tools = tools;
    const sideways = (/** @type {Layer} */ layer) => layer.kind === "X_INTERVALS";
    const reach = (/** @type {Layer} */ layer) => [...layer.lower, ...layer.upper];
    this.x = new AxisUnit(panel.x, panel.layers.flatMap((layer) => [...layer.x, ...(sideways(layer) ? reach(layer) : [])]));
    this.y = new AxisUnit(panel.y, panel.layers.flatMap((layer) => [...layer.y, ...(sideways(layer) ? [] : reach(layer))]));
    this.drawn = panel.layers.flatMap((layer) => {
      const along = sideways(layer) ? this.x : this.y;
      const scaled = { ...layer, x: this.x.drawn(layer.x), y: this.y.drawn(layer.y), lower: along.drawn(layer.lower), upper: along.drawn(layer.upper) };
      return series(scaled).map((one) => ({ layer, scaled, one }));
    });
    const inner = add(place, "div", { className: "chart" });
    this.chart = library.init(inner, null, { renderer: tools ? "canvas" : "svg" });
    onWidth(place, (width) => {
      const { options, height } = this.layOut(width);
      place.style.minHeight = height + "px";
      this.chart.resize();
      this.chart.setOption(options, true);
      // Dragging zooms at once, with no need to choose the tool first.
      this.chart.dispatchAction({ type: "takeGlobalCursor", key: "dataZoomSelect", dataZoomSelectActive: tools });
    });
  }

  /** Tells which run or design is clicked. @param {(mark: number) => void} pick */
  onPick(pick) {
    this.chart.on("click", ({ seriesIndex, dataIndex }) => {
      const mark = this.drawn[seriesIndex]?.layer.marks?.[dataIndex];
      if (mark !== undefined) {
        pick(mark);
      }
    });
  }

  /** What is shown beside a hovered point. It is an element, so that no name is read as markup. @param {Hit} hit */
  tooltip({ seriesIndex, dataIndex }) {
    const { layer } = this.drawn[seriesIndex];
    const say = (/** @type {Axis} */ axis, /** @type {AxisUnit} */ unit, /** @type {number} */ value) =>
      (axis.label ? axis.label + ": " : "") + (axis.names[Math.round(value)] ?? unit.say(value));
    const [x, y, lower, upper, z] = points(layer)[dataIndex];
    const lines = [layer.name, say(this.panel.x, this.x, x), say(this.panel.y, this.y, y)];
    if (layer.lower.length > 0) {
      const along = layer.kind === "X_INTERVALS" ? this.x : this.y;
      lines.push(`interval: ${along.say(lower)} to ${along.say(upper)}`);
    }
    if (layer.z.length > 0) {
      const [low, high] = extent(layer.z);
      lines.push(`value: ${withSpread(z, (high - low) / 10)}`);
    }
    return Object.assign(document.createElement("p"), { className: "tooltip", textContent: lines.filter(Boolean).join("\n") });
  }

  /** @param {number} width */
  layOut(width) {
    const { panel, drawn } = this;
    const heatIndex = drawn.findIndex(({ layer }) => layer.kind === "HEAT");
    const heat = drawn[heatIndex]?.scaled;
    const visualMap = heat && colourBar(heat, heatIndex, this.ramp);
    const widest = (/** @type {AxisUnit} */ unit) => widthOf(ticks(unit.low, unit.high, false, 10).map(inFull));
    const up = panel.y.names.map((name) => wrapped(name, 0.4 * width));
    const right = Math.ceil(Math.max(visualMap ? widthOf(visualMap.text) + 24 : 12, widest(this.x) / 2 + 8));
    const plot = width - right - 20 - (up.length > 0 ? widthOf(up.flat()) : widest(this.y));
    const across = levelLabels(panel.x.label, panel.x.names, plot / (panel.x.names.length + 1) - 10);
    const { legend, height: below } = legendOptions([...new Set(panel.layers.map((layer) => layer.name).filter(Boolean))], width);
    const room = width - (this.tools ? 100 : 8);
    const bold = "bold 13px sans-serif";
    const [title, yName, xName] = [wrapped(panel.title, room, bold), wrapped(panel.y.label, room), wrapped(across.title, width - 8)];
    const top = LINE_HEIGHT * Math.max(title.length + yName.length, this.tools ? 1 : 0) + 16;
    const bottom = below + LINE_HEIGHT * xName.length + 12;
    const text = (/** @type {string[]} */ lines, /** @type {object} */ place, font = CHART_FONT, align = "left") => ({
      type: "text",
      silent: true,
      ...place,
      style: { text: lines.join("\n"), font, align, lineHeight: LINE_HEIGHT, fill: "#222" },
    });
    const rows = (up.length + 1) * (LINE_HEIGHT * Math.max(0, ...up.map((lines) => lines.length)) + 4);
    return {
      height: top + Math.max(PLOT_HEIGHT, rows + 24) + bottom,
      options: {
        animation: false,
        backgroundColor: "#fff",
        textStyle: { fontFamily: "sans-serif" },
        graphic: [
          text(title, { left: 2, top: 1 }, bold),
          text(yName, { left: 2, top: 3 + LINE_HEIGHT * title.length }),
          text(xName, { left: "center", bottom: below + 6 }, CHART_FONT, "center"),
        ],
        legend,
        grid: { left: 8, right, top, bottom, containLabel: true },
        xAxis: { ...axisOptions(panel.x, this.x, heat?.x, across.labels), splitNumber: Math.max(2, Math.min(5, Math.floor(plot / (widest(this.x) + 30)))) },
        yAxis: { ...axisOptions(panel.y, this.y, heat?.y, up.map((lines) => lines.join("\n"))), inverse: up.length > 0 },
        visualMap,
        tooltip: { confine: true, formatter: (/** @type {Hit} */ hit) => this.tooltip(hit) },
        toolbox: { show: this.tools, right: 8, top: 0, itemSize: 13, feature: { dataZoom: { filterMode: "none" }, saveAsImage: { pixelRatio: 2 } } },
        series: drawn.map(({ one }) => one),
      },
    };
  }
}
