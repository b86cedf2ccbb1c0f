// The page of one run.

import { cornerTable, element, heading, instant } from "./dom.js";
import { panelView } from "./panel.js";
import { transfersView } from "./transfers.js";
import { Viewer } from "./viewer.js";
import { KEYS, toolsView, wavesView } from "./waves.js";

const ROOM_FOR_THE_BUS = 220;

/** @type {(finding: Finding, viewer: Viewer | null) => HTMLElement} */
function findingView({ kind, text, at, shortfall }, viewer) {
  // Lines with a framed screen, or a column beside one, need their columns kept.
  const lines = text
    .split("\n")
    .map((line) => element("span", { class: /^\s*[┌│└]|^\s+expected\s+actual$/.test(line) ? "drawn" : "" }, line));
  if (at === null || !viewer) return element("div", { class: `finding ${kind}` }, ...lines);
  const view = element("button", { class: `finding ${kind}`, title: "Go to this time" }, ...lines);
  view.onclick = () => {
    viewer.visit(at, shortfall ?? null);
    document.querySelector(".tools")?.scrollIntoView({ block: "nearest" });
    if ((document.getElementById("waves")?.getBoundingClientRect().top ?? 0) > innerHeight - ROOM_FOR_THE_BUS)
      scrollBy(0, ROOM_FOR_THE_BUS);
  };
  return view;
}

/** @type {(summary: Summary, recording: Recording | null) => HTMLElement | null} */
function leftOutView({ command, zero = 0 }, recording) {
  /** @param {string} words */
  const notice = (words) => element("p", { id: "left-out" }, words, element("code", {}, command));
  if (!recording) return command ? notice("This page has no room for the waveforms of this run. To see them: ") : null;
  const { run, detail } = recording;
  if (detail[0] === run[0] && detail[1] === run[1]) return null;
  const [from, to] = detail.map((time) => instant(time - zero, 1e9));
  const elsewhere = "Elsewhere there are only the findings and glimpses of the glass.";
  return notice(
    `Every edge is here from ${from} to ${to}. ${elsewhere} For ${detail[1] < run[1] ? "what follows" : "the start"}: `,
  );
}

/** @type {(summary: Summary, recording: Recording | null, contents: Contents) => (HTMLElement | null)[]} */
export function runView(summary, recording, { faces, opening, requirements, runs }) {
  const { verdict, name, file, words, rig, findings, notes, corners } = summary;
  const viewer = recording && new Viewer(recording, faces[summary.module ?? ""], summary.zero ?? 0);
  const overview = requirements ? "All requirements" : "All vectors";
  const back = runs.length > 1 || requirements ? element("a", { href: "#" }, overview) : null;
  const head = heading(
    verdict,
    name || file,
    element("span", { id: "verdict" }, words),
    element("span", { class: "faint" }, rig),
    back,
  );
  const list = element(
    "section",
    { id: "findings", "aria-label": "Causes and findings" },
    ...findings.map((finding) => findingView(finding, viewer)),
    rig && !findings.length ? element("p", {}, "No rule was found broken.") : null,
    ...notes.map((note) => element("p", { class: "faint" }, note)),
  );
  const table = corners && cornerTable(corners);
  // A small table fits under the glass.
  const isSmall = (corners?.rows.length ?? 0) < 3;
  const glass = element("div", {}, viewer && panelView(viewer, summary.screen ?? []), isSmall ? table : null);
  const top = element("div", { class: "top" }, glass.hasChildNodes() ? glass : null, list, isSmall ? null : table);
  if (!viewer) return [head, top, leftOutView(summary, null)];

  const first = findings.find(({ kind, at }) => kind === "error" && at !== null);
  if (opening) {
    viewer.pick(opening);
    viewer.moveTo((opening.view[0] + opening.view[1]) / 2);
    viewer.show(opening.view[0], opening.view[1] - opening.view[0]);
  } else if (first?.at != null) {
    viewer.visit(first.at, first.shortfall ?? null);
  }
  const bottom = element("div", { class: "bottom" }, wavesView(viewer), transfersView(viewer));
  const help = element(
    "p",
    { class: "faint" },
    `Click a finding, a transfer or a dot to see it. ${KEYS} Darkness is an estimate, for a dot that has settled.`,
  );
  matchMedia("(prefers-color-scheme: dark)").onchange = () => viewer.changed();
  return [head, top, leftOutView(summary, recording), ...toolsView(viewer), bottom, help];
}
