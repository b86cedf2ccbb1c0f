// The list of decoded transfers. Only the rows in sight are made.

import { element, instant, onKeys } from "./dom.js";
import { Viewer } from "./viewer.js";

const ROW = 20;
const ROWS_MADE = 40;
/** Enough to see a transfer's strobes, in edges of the oscillator. */
const CLOSE_UP = 200;

/** @param {Viewer} viewer */
export function transfersView(viewer) {
  const { transfers, recording } = viewer;
  const rows = element("div", { role: "presentation", style: `height: ${transfers.times.length * ROW}px` });
  const list = element("div", { id: "transfers", role: "listbox", tabindex: "0", "aria-label": "Transfers" }, rows);
  let current = NaN;
  /** @param {number} number */
  const go = (number) => {
    const at = transfers.times[Math.min(Math.max(number, 0), transfers.times.length - 1)];
    if (at === undefined) return;
    viewer.moveTo(at);
    if (viewer.width > viewer.frame * 3)
      viewer.frameCursor(recording.edge * CLOSE_UP * (recording.busKind === "i2c" ? 10 : 1));
  };
  const fill = () => {
    const first = Math.floor(list.scrollTop / ROW);
    const made = transfers.values.slice(first, first + ROWS_MADE).map((words, offset) => {
      const [number, [text, isIgnored]] = [first + offset, recording.words[words]];
      const attributes = { id: `transfer-${number}`, role: "option", title: text, style: `top: ${number * ROW}px` };
      const time = element("span", { class: "faint" }, `${instant(transfers.times[number] - viewer.zero, 1e6)} `);
      const row = element(
        "div",
        { ...attributes, class: isIgnored ? "FAIL" : "", "aria-selected": `${number === current}` },
        time,
        text,
      );
      return Object.assign(row, { onclick: () => go(number) });
    });
    rows.replaceChildren(...(made.length ? made : ["No transfers"]));
  };
  list.onscroll = fill;
  onKeys(list, {
    ArrowUp: () => go(current - 1),
    ArrowDown: () => go(current + 1),
    Home: () => go(0),
    End: () => go(Infinity),
  });
  viewer.followers.push(() => {
    list.style.height = document.getElementById("waves")?.style.height ?? "";
    if (current === transfers.find(viewer.cursor)) return;
    current = transfers.find(viewer.cursor);
    const top = current * ROW - list.scrollTop;
    if (top < 0 || top > list.clientHeight - ROW) list.scrollTop = current * ROW - list.clientHeight / 2;
    list.setAttribute("aria-activedescendant", `transfer-${current}`);
    fill();
  });
  return list;
}
