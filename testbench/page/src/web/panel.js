// The glass at the cursor, and the choice of a dot.

import { element, onKeys } from "./dom.js";
import { Viewer } from "./viewer.js";

/** In pixels of the page. */
const LARGEST = { width: 820, height: 140 };

/** @type {(viewer: Viewer, distance: (dot: Face["dots"][number]) => number) => void} */
function pickNearest(viewer, distance) {
  const nearest = viewer.face.dots.reduce((best, dot) => (distance(dot) < distance(best) ? dot : best));
  if (distance(nearest) === Infinity) return;
  viewer.pick(nearest);
  if (viewer.width > viewer.frame * 6 || viewer.width < viewer.frame) viewer.frameCursor(viewer.frame * 2);
}

/** @param {Viewer} viewer */
function chosenDot({ face, dot: { controller, com, seg } }) {
  return face.dots.find((dot) => dot.controller === controller && dot.com === com && dot.seg === seg);
}

/** @type {(canvas: HTMLCanvasElement, viewer: Viewer) => void} */
function paintGlass(canvas, viewer) {
  const { size, bezel, dot: side, dots, palettes } = viewer.face;
  const [pen, palette] = [canvas.getContext("2d"), palettes[viewer.backlight.at(viewer.cursor) ?? 1]];
  if (!pen) return;
  /** @type {(shade: number, x: number, y: number, width: number, height: number) => void} */
  const box = (shade, x, y, width, height) => {
    pen.fillStyle = palette.at(shade) ?? "";
    pen.fillRect(x, y, width, height);
  };
  box(-1, 0, 0, ...size);
  box(-2, bezel, bezel, size[0] - 2 * bezel, size[1] - 2 * bezel);
  dots.forEach((dot) => box(viewer.look(dot)?.shade ?? 0, dot.x, dot.y, side, side));
  const chosen = chosenDot(viewer);
  const ring = (2 * size[0]) / (canvas.clientWidth || size[0]);
  Object.assign(pen, { strokeStyle: "#ff3d00", lineWidth: ring });
  if (chosen) pen.strokeRect(chosen.x - ring, chosen.y - ring, side + 2 * ring, side + 2 * ring);
}

/** @type {(viewer: Viewer, rows: string[]) => HTMLElement} */
export function panelView(viewer, rows) {
  const { size, dot: side } = viewer.face;
  const label = `The glass at the cursor. The arrow keys choose a dot.${rows.length ? ` It ends as: ${rows.join(" / ")}` : ""}`;
  const canvas = element("canvas", { id: "panel", tabindex: "0", role: "application", "aria-label": label });
  const caption = element("figcaption", { id: "dot" });
  [canvas.width, canvas.height] = size;
  const width = Math.min(LARGEST.width, (LARGEST.height * size[0]) / size[1]);
  canvas.style.width = `${width}px`;
  canvas.onclick = (event) => {
    const [x, y] = [event.offsetX, event.offsetY].map((offset) => (offset * size[0]) / canvas.clientWidth - side / 2);
    pickNearest(viewer, (dot) => Math.hypot(dot.x - x, dot.y - y));
  };
  /** @type {(right: number, down: number) => () => void} */
  const step = (right, down) => () => {
    const from = chosenDot(viewer) ?? viewer.face.dots[0];
    pickNearest(viewer, ({ x, y }) =>
      (x - from.x) * right + (y - from.y) * down > 0 ? Math.hypot(x - from.x, y - from.y) : Infinity,
    );
  };
  onKeys(canvas, { ArrowLeft: step(-1, 0), ArrowRight: step(1, 0), ArrowUp: step(0, -1), ArrowDown: step(0, 1) });
  viewer.followers.push(() => {
    const { controller, com, seg } = viewer.dot;
    const [look, picture] = [viewer.look(viewer.dot), viewer.picture(controller)];
    const half = viewer.slots.length > 1 ? ` of E${controller + 1}` : "";
    caption.textContent = `COM${com + 1}, SEG${seg + 1}${half}: ${look ? `${look.words}; ${picture?.words}` : "no whole frame was scanned"}`;
    paintGlass(canvas, viewer);
  });
  return element("figure", { style: `width: ${Math.max(width, 470)}px` }, canvas, caption);
}
