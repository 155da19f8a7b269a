// Stands in for KNIME's window: it mounts KNIME's own dialog page, and passes its calls to WebHost.

const node = location.search;
const root = /** @type {HTMLElement} */ (document.getElementById("dialog")).attachShadow({
  mode: "open",
});
/** @type {Map<string, () => void>} */
const listeners = new Map();
/** What the tests read and call. */
const host = {
  /** @type {string[]} */
  alerts: [],
  /** @type {Map<unknown, string>} The requests that KNIME has yet to answer. */
  calls: new Map(),
  /** @type {(applied: boolean) => void} */
  onApplied: () => {},
  pressOk: () =>
    new Promise((resolve) => {
      host.onApplied = resolve;
      listeners.get("ApplyDataEvent")?.();
    }),
  /** Resolves once the page has stopped changing. */
  settled: async () => {
    for (let before = ""; before !== root.innerHTML; ) {
      before = root.innerHTML;
      await new Promise((done) => setTimeout(done, 40));
    }
  },
};
Object.assign(window, { host, consola: console });

const service = {
  getConfig: () => ({ extensionType: "dialog", hasNodeView: false }),
  /** @param {{ serviceType: string, dataServiceRequest: string }} call */
  callNodeDataService: async ({ serviceType, dataServiceRequest }) => {
    const id = Symbol();
    host.calls.set(id, dataServiceRequest ?? "");
    const text = await fetch("/" + serviceType + node, { method: "POST", body: dataServiceRequest })
      .then((answer) => answer.text())
      .finally(() => host.calls.delete(id));
    return serviceType === "initial_data" ? text : { result: text };
  },
  /** @param {string} event @param {() => void} listener */
  addPushEventListener: (event, listener) => {
    listeners.set(event, listener);
    return () => listeners.delete(event);
  },
  /** @param {{ isApplied: boolean }} outcome */
  onApplied: ({ isApplied }) => host.onApplied(isApplied),
  /** @param {object} alert */
  sendAlert: (alert) => host.alerts.push(JSON.stringify(alert)),
  publishData: () => {},
  onDirtyStateChange: () => {},
  setControlsVisibility: () => {},
};

const script = await (await fetch("/dialog-script" + node)).text();
// KNIME's window provides the fonts and colours. Without them the page is plain, and works the same.
const style = Object.assign(document.createElement("link"), {
  rel: "stylesheet",
  href: script.replace("NodeDialog.js", "shell.css"),
});
await new Promise((done) => {
  style.onload = style.onerror = done;
  document.head.append(style);
});
(await import(script)).default(root, service);

export {};
