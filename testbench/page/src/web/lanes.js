// The rows of the waveform view.

import { Series } from "./series.js";

const BUS_BIT = { E: 8, E2: 9, RS: 10, "R/W": 11, SCL: 12, SDA: 13, RESET: 14 };
const RELEASED = 1 << 15;
const LINK_BIT = { M: 2, CLK1: 0, CLK2: 1, D: 3 };
const LOGIC_HEIGHT = 19;
const RAILS_HEIGHT = 78;

/** @type {(series: Series, valueOf: (value: number) => number) => Lane["each"]} */
const mapped = (series, valueOf) => (from, to, _grain, visit) =>
  series.each(from, to, (start, end, value) => visit(start, end, valueOf(value)));

/** @type {(recording: Recording, bus: Series, transfers: Series) => Lane[]} */
export function busLanes({ words, scans, busKind }, bus, transfers) {
  /** @type {(name: keyof typeof BUS_BIT) => Lane} */
  const line = (name) => {
    const bit = BUS_BIT[name];
    return { name, colour: "bus", height: LOGIC_HEIGHT, span: [0, 1], each: mapped(bus, (bits) => (bits >> bit) & 1) };
  };
  const wired = busKind === "8bit" ? 0xff : 0xf0;
  /** @param {number} value */
  const hex = (value) =>
    (wired === 0xff ? value.toString(16).padStart(2, "0") : (value >> 4).toString(16)).toUpperCase();
  return [
    {
      name: "Transfer",
      colour: "ink",
      height: LOGIC_HEIGHT + 2,
      // By number, since two transfers in a row may be alike.
      each: (from, to, _grain, visit) => {
        let number = Math.max(transfers.find(from), 0);
        transfers.each(from, to, (start, end) => visit(start, end, number++));
      },
      words: (number) => words[transfers.values[number]],
    },
    ...(busKind === "i2c" ? [line("SCL"), line("SDA")] : []),
    ...(bus.values.some((bits) => ((bits >> BUS_BIT.RESET) & 1) === 0) ? [line("RESET")] : []),
    line("E"),
    ...(scans.length > 1 ? [line("E2")] : []),
    line("RS"),
    line("R/W"),
    {
      name: wired === 0xff ? "DB7-0" : "DB7-4",
      colour: "bus",
      height: LOGIC_HEIGHT + 2,
      each: mapped(bus, (bits) => (bits & RELEASED ? RELEASED : bits & wired)),
      words: (value) => [value === RELEASED ? "let go" : `0x${hex(value)}`, false],
    },
  ];
}

/** @type {(recording: Recording, slots: Series, dot: Crossing) => Lane[]} */
export function scanLanes({ scans, rails, across, edge }, slots, { controller, com, seg }) {
  const scan = scans[controller];
  const [coms, segs] = [com, seg].map((pin, kind) =>
    scan.slots.map(([drive]) => Number(scan.drives[drive][kind][pin])),
  );
  /** @type {(name: string, colour: string, levels: number[]) => Lane} */
  const pin = (name, colour, levels) => ({
    name,
    colour,
    height: RAILS_HEIGHT,
    span: [rails[rails.length - 1].volts, rails[0].volts],
    // With 1/4 bias, V2 and V3 are one rail.
    rails: [...new Set(rails.map(({ volts }) => volts))].map((volts) => [
      `${rails.flatMap((rail) => (rail.volts === volts ? rail.name : [])).join("/")} ${volts.toFixed(2)} V`,
      volts,
    ]),
    each: mapped(slots, (slot) => rails[levels[slot]].volts),
  });
  /** @type {(entry: [string, number]) => Lane} */
  const link = ([name, bit]) => {
    /** @type {number[][]} */
    const levelsIn = [];
    return {
      name,
      colour: "faint",
      height: LOGIC_HEIGHT,
      span: [0, 1],
      each: (from, to, grain, visit) =>
        slots.each(from, to, (start, end, slot) => {
          const [, number] = scan.slots[slot];
          const edges = scan.links[number];
          if (end - start < 2 * grain) {
            levelsIn[number] ??= [...new Set([...edges].map((bits) => (bits.charCodeAt(0) >> bit) & 1))];
            for (const level of levelsIn[number]) visit(start, end, level);
          } else {
            for (let at = 0; at < edges.length; at++)
              visit(start + at * edge, start + (at + 1) * edge, (edges.charCodeAt(at) >> bit) & 1);
          }
        }),
    };
  };
  // A selected dot that is lit, one that is not, and a dot that is not selected.
  const [full, unlit, step] = [5, 3, 1].map((rail) => across[0][rail]);
  return [
    pin(`COM${com + 1}`, "com", coms),
    pin(`SEG${seg + 1}`, "seg", segs),
    {
      name: "COM−SEG",
      colour: "dot",
      height: RAILS_HEIGHT + 18,
      span: [-full, full],
      rails: [full, unlit, step, -step, -unlit, -full].map((volts) => [
        `${volts > 0 ? "+" : ""}${volts.toFixed(2)} V`,
        volts,
      ]),
      each: mapped(slots, (slot) => across[coms[slot]][segs[slot]]),
    },
    ...Object.entries(LINK_BIT).map(link),
  ];
}

/**
 * The times at which a lane changes.
 * @type {(lane: Lane, from: number, to: number, grain: number) => number[]}
 */
export function edgesOf(lane, from, to, grain) {
  /** @type {number[]} */
  const edges = [];
  /** @type {number | undefined} */
  let last = lane.name === "Transfer" ? NaN : undefined;
  lane.each(from, to, grain, (start, _end, value) => {
    if (last !== undefined && value !== last && start >= from && start <= to) edges.push(start);
    last = value;
  });
  return edges;
}
