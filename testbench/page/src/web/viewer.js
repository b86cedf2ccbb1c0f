// What is being looked at in one run. The panel, the transfers and the waveforms all follow it.

import { busLanes, scanLanes } from "./lanes.js";
import { Series, busSeries, slotSeries } from "./series.js";

const NARROWEST_VIEW = 20_000;

export class Viewer {
  /**
   * @param {Recording} recording
   * @param {Face} face
   * @param {number} zero
   */
  constructor(recording, face, zero) {
    this.recording = recording;
    this.face = face;
    this.zero = zero;
    this.transfers = new Series(recording.transfers);
    this.backlight = new Series(recording.backlight.map(([at, isLit]) => [at, Number(isLit)]));
    this.slots = recording.scans.map((scan) => slotSeries(scan, recording.edge));
    this.showings = recording.scans.map((scan) => new Series(scan.showings));
    this.busLanes = busLanes(recording, busSeries(recording), this.transfers);

    this.cursor = recording.run[1];
    /** @type {Interval} */
    this.view = recording.run;
    /** @type {Crossing} */
    this.dot = face.dots[0];
    this.lanes = this.busLanes;
    this.chosenLane = 0;
    /** @type {(number | null)[]} */
    this.markers = [null, null];
    /** @type {Shortfall | null} */
    this.shortfall = null;
    /** @type {(() => void)[]} */
    this.followers = [];
    this.isDue = false;
    this.pick(this.dot);
  }

  get width() {
    return this.view[1] - this.view[0];
  }

  get frame() {
    return this.picture(this.dot.controller)?.period ?? this.recording.edge * 6400;
  }

  /** @param {number} controller */
  picture(controller) {
    const number = this.showings[controller].at(this.cursor);
    return number === undefined ? undefined : this.recording.scans[controller].pictures[number];
  }

  /** @param {Crossing} dot */
  look({ controller, com, seg }) {
    const dots = this.picture(controller)?.dots;
    return dots ? this.recording.scans[controller].looks[dots.charCodeAt(com * this.face.segs + seg) - 48] : undefined;
  }

  changed() {
    if (!this.isDue) {
      this.isDue = true;
      requestAnimationFrame(() => {
        this.isDue = false;
        this.followers.forEach((follow) => follow());
      });
    }
  }

  /** @param {Crossing} dot */
  pick(dot) {
    this.dot = dot;
    this.lanes = [...this.busLanes, ...scanLanes(this.recording, this.slots[dot.controller], dot)];
    this.changed();
  }

  /**
   * @param {number} from
   * @param {number} wanted The width.
   */
  show(from, wanted) {
    const [first, last] = this.recording.run;
    const width = Math.min(Math.max(wanted, NARROWEST_VIEW), last - first);
    const start = Math.min(Math.max(from, first), last - width);
    this.view = [start, start + width];
    this.changed();
  }

  /**
   * The view follows, if it must.
   * @param {number} time
   */
  moveTo(time) {
    this.cursor = Math.min(Math.max(time, this.recording.run[0]), this.recording.run[1]);
    const isInView = this.cursor >= this.view[0] && this.cursor <= this.view[1];
    this.show(isInView ? this.view[0] : this.cursor - this.width / 2, this.width);
  }

  /** @param {number} width */
  frameCursor(width) {
    this.show(this.cursor - width / 2, width);
  }

  /**
   * @param {number} factor
   * @param {number} anchor The time that stays in its place.
   */
  zoom(factor, anchor = this.cursor) {
    const width = Math.max(this.width * factor, NARROWEST_VIEW);
    this.show(anchor - ((anchor - this.view[0]) * width) / this.width, width);
  }

  /** @param {number} marker */
  mark(marker) {
    this.markers[marker] = this.markers[marker] === this.cursor ? null : this.cursor;
    this.changed();
  }

  /**
   * @param {number} at
   * @param {Shortfall | null} shortfall
   */
  visit(at, shortfall) {
    this.shortfall = shortfall;
    this.moveTo(shortfall ? shortfall.start + shortfall.measured : at);
    if (shortfall) this.show(shortfall.start - shortfall.limit / 2, shortfall.limit * 2);
    else this.frameCursor(this.frame * 2);
  }
}
