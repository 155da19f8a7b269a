// The runs and the designs: a card for any that is clicked, and their files.

/**
 * The JSON of PointList.java. It holds the model's runs at `places`, which are all of them if it is `whole`.
 * `header` and `cells`, which are by input and level, are ready for a CSV file.
 * @typedef {{ name: string, point: number[], figures: string[][] }} Entry
 * @typedef {Space & {
 *   whole: boolean, places: number[], numbers: number[], failed: boolean[], runs: string[],
 *   results: { name: string, spread: number, values: string }[], header: string, cells: string[][],
 *   others: (Entry & { run: number })[], table?: { name: string, csv: string } }} PointsData
 */

class Points {
  /** @param {HTMLElement} place @param {PointsData} data */
  constructor(place, data) {
    this.data = data;
    this.runs = data.runs.map(unpack);
    this.results = data.results.map((each) => unpack(each.values));
    this.card = Object.assign(document.createElement("div"), { className: "picked", role: "status" });
    /** Set by the explorer, if there is one. @type {((point: number[]) => void) | undefined} */
    this.goTo = undefined;
    const offer = (/** @type {string} */ name, /** @type {() => string} */ text) => {
      const link = add(place, "a", { textContent: `Download the ${name} (CSV)`, download: name.replace(" ", "-") + ".csv", href: "#" });
      // The mark at the start tells Excel that this is UTF-8.
      link.onclick = () => void (link.href = URL.createObjectURL(new Blob(["\ufeff" + text()], { type: "text/csv" })));
    };
    const { table } = data;
    if (table) {
      offer(table.name, () => table.csv);
    }
    if (data.whole && data.places.length > 0) {
      offer("runs", () => this.csv());
    }
    add(place, "span", {
      className: "note",
      textContent: data.whole
        ? "Click a run or a design in any chart to see its inputs."
        : `The runs are too many for this page, so only ${data.places.length} of them can be clicked, and none downloaded.`,
    });
  }

  csv() {
    const number = (/** @type {number} */ value) => (Number.isFinite(value) ? String(value) : "");
    const rows = this.data.places.map((_, i) => [
      ...this.runs.map((column, j) => this.data.cells[j][column[i]] ?? number(column[i])),
      ...this.results.map((column) => number(column[i])),
    ]);
    return [this.data.header, ...rows.map((row) => row.join(",")), ""].join("\n");
  }

  /** A run that is one of the answer's designs reads as it does there. @param {number} mark @returns {Entry | undefined} */
  entry(mark) {
    const { others, places, numbers, failed, results } = this.data;
    const listed = mark < 0 ? others[-1 - mark] : others.find((each) => each.run === mark);
    const i = places.indexOf(mark);
    return listed || i < 0
      ? listed
      : {
          name: `Run ${numbers[i]}${failed[i] ? ", which failed" : ""}`,
          point: tidy(this.data, this.runs.map((column) => column[i]), [...this.runs.keys()]),
          figures: results.flatMap(({ name, spread }, r) =>
            Number.isFinite(this.results[r][i]) ? [[name, withSpread(this.results[r][i], spread)]] : [],
          ),
        };
  }

  /** Shows a point's card at the end of an element. @param {number} mark @param {HTMLElement} parent */
  show(mark, parent) {
    const { card, goTo } = this;
    const entry = this.entry(mark);
    card.replaceChildren();
    parent.append(card);
    const bar = add(card, "div", { className: "toolbar" });
    add(bar, "b", { textContent: entry?.name ?? "This page does not hold that run." });
    if (entry && goTo) {
      add(bar, "button", { textContent: "Go there", onclick: () => goTo(entry.point) });
    }
    add(bar, "button", { textContent: "Close", onclick: () => card.remove() });
    const list = add(card, "dl");
    const inputs = entry?.point.map((value, j) => [this.data.inputs[j].name, this.data.inputs[j].levels[value] ?? inFull(value)]);
    for (const [name, value] of [...(inputs ?? []), ...(entry?.figures ?? [])]) {
      const pair = add(list, "div");
      add(pair, "dt", { textContent: name });
      add(pair, "dd", { textContent: value });
    }
    card.scrollIntoView({ block: "nearest" });
  }
}
