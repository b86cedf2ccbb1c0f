// Draws the lanes, the time axis and the marks on a canvas.

import { instant } from "./dom.js";
import { Viewer } from "./viewer.js";

export const GUTTER = 138;
export const AXIS = 50;

export class Painter {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Viewer} viewer
   */
  constructor(canvas, viewer) {
    this.viewer = viewer;
    this.height = viewer.lanes.reduce((sum, lane) => sum + lane.height, AXIS);
    canvas.style.height = `${this.height + 2}px`;
    this.width = Math.max(canvas.clientWidth, GUTTER + 50);
    [canvas.width, canvas.height] = [this.width, this.height].map((length) => Math.round(length * devicePixelRatio));
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.pen.textBaseline = "middle";
    this.style = getComputedStyle(canvas);
    this.grain = viewer.width / (this.width - GUTTER - 2);
    this.showsChoice = canvas.matches(":focus-visible");
  }

  /** @param {number} time */
  x(time) {
    return Math.min(Math.max(GUTTER + (time - this.viewer.view[0]) / this.grain, GUTTER - 4), this.width + 4);
  }

  /** @type {(colour: string, x: number, y: number, width: number, height: number) => void} */
  box(colour, x, y, width, height) {
    this.pen.fillStyle = this.style.getPropertyValue(`--${colour}`);
    this.pen.fillRect(x, y, width, height);
  }

  /** @type {(colour: string, text: string, x: number, y: number, align?: CanvasTextAlign, font?: string) => void} */
  text(colour, text, x, y, align = "left", font = "11px") {
    Object.assign(this.pen, {
      fillStyle: this.style.getPropertyValue(`--${colour}`),
      textAlign: align,
      font: `${font} system-ui, sans-serif`,
    });
    this.pen.fillText(text, x, y);
  }

  paint() {
    const { viewer, pen } = this;
    /** @type {(draw: (lane: Lane, top: number, number: number) => void) => void} */
    const eachLane = (draw) =>
      void viewer.lanes.reduce((top, lane, number) => (draw(lane, top, number), top + lane.height), AXIS);
    eachLane((lane, top, number) => this.label(lane, top, this.showsChoice && number === viewer.chosenLane));
    this.text("ink", viewer.shortfall ? "Timing" : "", 6, 34, "left", "bold 11px");
    pen.beginPath();
    pen.rect(GUTTER, 0, this.width, this.height);
    pen.clip();
    this.leftOut();
    this.axis();
    eachLane((lane, top) => (lane.words ? this.words(lane, top) : this.levels(lane, top)));
    if (viewer.shortfall) this.shortfall(viewer.shortfall);
    viewer.markers.forEach((at, marker) => at !== null && this.upright("warning", at, "AB"[marker]));
    this.upright("ink", viewer.cursor, "");
  }

  /** @type {(lane: Lane, top: number, value: number) => number} */
  y({ span: [low, high] = [0, 1], height, rails }, top, value) {
    const margin = rails ? 8 : 4;
    return Math.round(top + margin + ((high - value) / (high - low || 1)) * (height - 2 * margin - 1));
  }

  /** @type {(lane: Lane, top: number, isChosen: boolean) => void} */
  label(lane, top, isChosen) {
    if (isChosen) this.box("wash", 0, top, this.width, lane.height);
    this.box("rule", 0, top, this.width, 0.5);
    this.text(lane.colour, lane.name, 6, top + lane.height / 2, "left", "bold 11px");
    for (const [label, value] of lane.rails ?? []) {
      this.text("faint", label, GUTTER - 4, this.y(lane, top, value) + 1, "right", "10px");
    }
  }

  leftOut() {
    const { run, detail } = this.viewer.recording;
    for (const [from, to] of [
      [run[0], detail[0]],
      [detail[1], run[1]],
    ].map((ends) => ends.map((end) => this.x(end)))) {
      if (to > from) this.box("wash", from, 0, to - from, this.height);
      if (to - from > 110) this.text("faint", "detail left out", to - 10, 34, "right");
    }
  }

  axis() {
    const { view, zero } = this.viewer;
    const decade = 10 ** Math.floor(Math.log10(this.grain * 120));
    const step = decade * ([1, 2, 5].find((factor) => decade * factor >= this.grain * 120) ?? 10);
    for (
      let tick = Math.ceil((view[0] - zero) / step), left = 40;
      left > 0 && zero + tick * step <= view[1];
      tick++, left--
    ) {
      const x = Math.round(this.x(zero + tick * step));
      this.box("rule", x, 2, 1, this.height);
      if (x < this.width - 60) this.text("faint", instant(tick * step, step), x + 4, 10);
    }
  }

  /**
   * Each column of pixels is filled between the lowest and the highest value in its time, so no pulse is lost.
   * @type {(lane: Lane, top: number) => void}
   */
  levels(lane, top) {
    const [from, to] = this.viewer.view;
    const [count, grain] = [Math.ceil((this.width - GUTTER) * devicePixelRatio), this.grain / devicePixelRatio];
    const [lows, highs] = [Infinity, -Infinity].map((start) => new Float64Array(count).fill(start));
    lane.each(from, to, this.grain, (start, end, value) => {
      const last = Math.min(Math.floor((end - from) / grain), count - 1);
      for (let column = Math.max(Math.floor((start - from) / grain), 0); column <= last; column++) {
        if (value < lows[column]) lows[column] = value;
        if (value > highs[column]) highs[column] = value;
      }
    });
    for (const [, value] of lane.rails ?? []) this.box("rule", GUTTER, this.y(lane, top, value) + 0.5, this.width, 0.5);
    this.box(lane.colour, 0, 0, 0, 0);
    lows.forEach((low, column) => {
      const [upper, lower] = [this.y(lane, top, highs[column]), this.y(lane, top, low)];
      if (low !== Infinity) this.pen.fillRect(GUTTER + column / devicePixelRatio, upper, 1, lower - upper + 2);
    });
  }

  /** @type {(lane: Lane, top: number) => void} */
  words(lane, top) {
    /** @type {{ from: number, to: number, value: number } | undefined} */
    let open;
    let lastTick = -1;
    const close = () => {
      if (!open || !lane.words) return;
      const [[text, isWrong], tick] = [lane.words(open.value), Math.floor(open.from)];
      if (tick > lastTick || isWrong)
        this.box(isWrong ? "error" : lane.colour, (lastTick = tick), top + 3, 1, lane.height - 6);
      const letters = Math.floor((open.to - Math.max(open.from, GUTTER) - 6) / 6.4);
      const fitted = text.length <= letters ? text : letters > 5 ? `${text.slice(0, letters - 1)}…` : "";
      if (fitted)
        this.text(isWrong ? "error" : lane.colour, fitted, Math.max(open.from, GUTTER) + 4, top + lane.height / 2 + 1);
    };
    lane.each(...this.viewer.view, this.grain, (start, end, value) => {
      if (open?.value === value) {
        open.to = this.x(end);
      } else {
        close();
        open = { from: this.x(start), to: this.x(end), value };
      }
    });
    close();
  }

  /** @param {Shortfall} shortfall */
  shortfall({ start, measured, limit, words }) {
    const [from, ...ends] = [0, measured, limit].map((length) => this.x(start + length));
    this.pen.globalAlpha = 0.14;
    this.box("error", ends[0], 20, ends[1] - ends[0], this.height);
    this.pen.globalAlpha = 1;
    ["error", "ok"].forEach((colour, row) => {
      const y = 27 + 14 * row;
      this.box(colour, from, y - 3, Math.max(ends[row] - from, 1), 6);
      this.box(colour, ends[row], y - 3, 1, this.height);
      if (ends[1] > GUTTER) this.text(colour, words[row], ends[1] + 8, y + 1, "left", "bold 12px");
    });
  }

  /** @type {(colour: string, time: number, label: string) => void} */
  upright(colour, time, label) {
    const x = Math.round(this.x(time));
    this.box(colour, x, 18, 1, this.height);
    this.box(colour, x - (label ? 6 : 3), label ? 3 : 15, label ? 13 : 7, label ? 15 : 5);
    this.text("paper", label, x + 0.5, 11, "center", "bold 11px");
  }
}
