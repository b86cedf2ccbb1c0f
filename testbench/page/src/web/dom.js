// Elements, and figures as text. Text only ever becomes a text node.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string | null | undefined)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children.filter((child) => child != null));
  return made;
}

/** @type {(label: string, title: string, action: () => void) => HTMLElement} */
export const button = (label, title, action) => Object.assign(element("button", { title }, label), { onclick: action });

/** @type {(titles: string[], rows: HTMLElement[][]) => HTMLElement} */
export const table = (titles, rows) =>
  element(
    "table",
    {},
    element("tr", {}, ...titles.map((title) => element("th", { scope: "col" }, title))),
    ...rows.map((cells) => element("tr", {}, ...cells)),
  );

/** @param {Corners} corners */
export function cornerTable({ columns, rows }) {
  const cells = rows.map(({ name, cells }) => [
    element("th", { scope: "row" }, name),
    ...cells.map((cell) => element("td", { class: cell?.[1] === false ? "FAIL" : "ok" }, cell?.[0])),
  ]);
  return Object.assign(table(["Corner", ...columns], cells), { className: "corners" });
}

/** @type {(verdict: string, name: string, ...rest: (Node | null)[]) => HTMLElement} */
export function heading(verdict, name, ...rest) {
  document.title = `${verdict} ${name} - comseg`;
  return element(
    "header",
    {},
    element("h1", { tabindex: "-1" }, element("span", { class: verdict }, verdict), ` ${name}`),
    ...rest,
  );
}

/** @type {(target: HTMLElement, actions: Record<string, (isShifted: boolean) => void>) => void} */
export function onKeys(target, actions) {
  target.addEventListener("keydown", (event) => {
    const action = actions[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action(event.shiftKey);
    }
  });
}

/** @type {(value: number, units: string[]) => string} */
function withPrefix(value, units) {
  const step = Math.min(Math.max(Math.floor(Math.log10(value) / 3), 0), units.length - 1);
  return `${(value / 1000 ** step).toPrecision(5)} ${units[step]}`;
}

/** @param {number} picoseconds */
export const duration = (picoseconds) => withPrefix(picoseconds, ["ps", "ns", "µs", "ms", "s"]);

/** @param {number} period In picoseconds. */
export const frequency = (period) => withPrefix(1e12 / period, ["Hz", "kHz", "MHz", "GHz"]);

/**
 * In the messages' own unit, with the digits that `step` needs.
 * @type {(picoseconds: number, step: number) => string}
 */
export const instant = (picoseconds, step) =>
  `${(picoseconds / 1e9).toFixed(Math.min(Math.max(Math.ceil(8.999 - Math.log10(step)), 0), 9))} ms`;

/**
 * @template Value
 * @param {string} id
 * @returns {Promise<Value>}
 */
export function unpack(id) {
  const text = atob(document.getElementById(id)?.textContent ?? "");
  const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}
