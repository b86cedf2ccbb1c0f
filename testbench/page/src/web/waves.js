// The waveform view: its canvas, its tools, and what the pointer and the keys do.

import { button, duration, element, frequency, instant, onKeys } from "./dom.js";
import { edgesOf } from "./lanes.js";
import { AXIS, GUTTER, Painter } from "./painter.js";
import { Viewer } from "./viewer.js";

const SNAP_PIXELS = 6;
export const KEYS =
  "Drag to move the cursor, which snaps to an edge; Shift-drag to pan; scroll to zoom. Keys: ← → move, " +
  "↑ ↓ choose a signal, Shift with ← → goes to its next edge, + − zoom, 0 shows all, A and B set the markers.";

/** @type {(viewer: Viewer, direction: number) => void} */
function toNextEdge(viewer, direction) {
  const { cursor, recording } = viewer;
  for (let reach = recording.edge; reach < recording.run[1] * 8; reach *= 8) {
    const [from, to] = direction > 0 ? [cursor, cursor + reach] : [cursor - reach, cursor];
    const edges = edgesOf(viewer.lanes[viewer.chosenLane], from, to, 0).filter((edge) => edge !== cursor);
    const next = edges.at(direction > 0 ? 0 : -1);
    if (next !== undefined) return viewer.moveTo(next);
  }
}

/** @type {(canvas: HTMLCanvasElement, viewer: Viewer) => void} */
function followPointer(canvas, viewer) {
  const grain = () => viewer.width / (canvas.clientWidth - GUTTER - 2);
  /** @param {MouseEvent} event */
  const timeAt = (event) => Math.min(viewer.view[0] + Math.max(event.offsetX - GUTTER, 0) * grain(), viewer.view[1]);
  /** @param {PointerEvent} event */
  const drag = (event) => {
    if (event.buttons !== 1) return;
    if (event.shiftKey) return viewer.show(viewer.view[0] - event.movementX * grain(), viewer.width);
    let bottom = AXIS;
    const lane = viewer.lanes.findIndex(({ height }) => event.offsetY >= AXIS && event.offsetY < (bottom += height));
    const [time, reach] = [timeAt(event), SNAP_PIXELS * grain()];
    const edges =
      lane < 0 ? [] : edgesOf(viewer.lanes[(viewer.chosenLane = lane)], time - reach, time + reach, grain());
    viewer.moveTo(edges.sort((a, b) => Math.abs(a - time) - Math.abs(b - time))[0] ?? time);
  };
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    drag(event);
  };
  canvas.onpointermove = drag;
  /** @param {WheelEvent} event */
  const scroll = (event) => {
    // Over the names, the page scrolls as usual.
    if (event.offsetX < GUTTER) return;
    event.preventDefault();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY))
      viewer.show(viewer.view[0] + event.deltaX * grain(), viewer.width);
    else viewer.zoom(2 ** (Math.max(Math.min(event.deltaY, 200), -200) / 200), timeAt(event));
  };
  canvas.addEventListener("wheel", scroll, { passive: false });
}

/** @param {Viewer} viewer */
export function wavesView(viewer) {
  const canvas = element("canvas", {
    id: "waves",
    tabindex: "0",
    role: "application",
    "aria-label": `Waveforms. ${KEYS}`,
  });
  /** @type {(direction: number) => (isShifted: boolean) => void} */
  const step = (direction) => (isShifted) =>
    isShifted ? toNextEdge(viewer, direction) : viewer.moveTo(viewer.cursor + (direction * viewer.width) / 100);
  /** @param {number} direction */
  const choose = (direction) => () => {
    viewer.chosenLane = (viewer.chosenLane + direction + viewer.lanes.length) % viewer.lanes.length;
    viewer.changed();
  };
  onKeys(canvas, {
    ArrowLeft: step(-1),
    ArrowRight: step(1),
    ArrowUp: choose(-1),
    ArrowDown: choose(1),
    Home: () => viewer.moveTo(0),
    End: () => viewer.moveTo(Infinity),
    "+": () => viewer.zoom(1 / 2),
    "=": () => viewer.zoom(1 / 2),
    "-": () => viewer.zoom(2),
    0: () => viewer.show(0, Infinity),
    a: () => viewer.mark(0),
    b: () => viewer.mark(1),
  });
  followPointer(canvas, viewer);
  canvas.onfocus = canvas.onblur = () => viewer.changed();
  new ResizeObserver(() => viewer.changed()).observe(canvas);
  viewer.followers.push(() => new Painter(canvas, viewer).paint());
  return canvas;
}

/** @param {Viewer} viewer */
export function toolsView(viewer) {
  const { run, edge } = viewer.recording;
  const [cursor, width, markers] = ["cursor", "width", "markers"].map((id) => element("output", { id }));
  const slider = element("input", {
    id: "time",
    type: "range",
    max: "1000",
    "aria-label": "The cursor, in the whole run",
  });
  slider.oninput = () => viewer.moveTo(run[0] + ((run[1] - run[0]) * slider.valueAsNumber) / 1000);
  viewer.followers.push(() => {
    const [a, b] = viewer.markers;
    const period = a === null || b === null ? 0 : Math.abs(b - a);
    slider.valueAsNumber = ((viewer.cursor - run[0]) / (run[1] - run[0])) * 1000;
    slider.ariaValueText = instant(viewer.cursor - viewer.zero, Math.min(viewer.width / 1000, 1e5));
    cursor.value = `Cursor at ${slider.ariaValueText}`;
    width.value = `${duration(viewer.width)} in view`;
    markers.value = period ? `A to B: ${duration(period)}, ${frequency(period)}` : "";
  });
  const tools = element(
    "div",
    { class: "tools" },
    button("Whole run", "Show the whole run", () => viewer.show(0, Infinity)),
    button("Frames", "Show two frames round the cursor", () => viewer.frameCursor(viewer.frame * 2)),
    button("Clocks", "Show twenty clocks round the cursor", () => viewer.frameCursor(edge * 40)),
    button("+", "Zoom in", () => viewer.zoom(1 / 2)),
    button("−", "Zoom out", () => viewer.zoom(2)),
    width,
    cursor,
    button("Marker A", "Put marker A at the cursor, or take it away", () => viewer.mark(0)),
    button("Marker B", "Put marker B at the cursor, or take it away", () => viewer.mark(1)),
    markers,
  );
  return [slider, tools];
}
