// What the Rust side writes. Times are in picoseconds from power-on.

type Interval = [from: number, to: number];

interface Contents {
  verdict: string;
  words: string;
  corners: Corners | null;
  coverage: (Scores & { files: (Scores & { file: string; missed_lines: number[] })[] }) | null;
  requirements: Requirement[] | null;
  faces: Record<string, Face>;
  opening: Opening | null;
  runs: Summary[];
}

interface Requirement {
  id: string;
  source: string;
  statement: string;
  status: "met" | "failed" | "not-judged";
  reason?: string;
  failure?: { message: string };
}

interface Scores {
  lines: { hit: number; total: number };
  toggles: { hit: number; total: number };
}

interface Corners {
  columns: string[];
  rows: { name: string; cells: ([words: string, passed: boolean] | null)[] }[];
}

interface Crossing {
  controller: number;
  com: number;
  seg: number;
}

interface Opening extends Crossing {
  view: Interval;
}

interface Face {
  size: [width: number, height: number];
  bezel: number;
  dot: number;
  segs: number;
  dots: (Crossing & { x: number; y: number })[];
  /** With the backlight off and on: the shades, then the glass and the bezel. */
  palettes: string[][];
}

interface Summary {
  name: string;
  file: string;
  verdict: string;
  words: string;
  findings: Finding[];
  notes: string[];
  rig?: string;
  module?: string;
  /** The time that the source calls zero. */
  zero?: number;
  screen?: string[] | null;
  corners?: Corners | null;
  hasRecording?: boolean;
  /** It shows what this page leaves out. */
  command?: string;
}

interface Finding {
  kind: string;
  text: string;
  at: number | null;
  shortfall?: Shortfall | null;
}

interface Shortfall {
  start: number;
  measured: number;
  limit: number;
  words: [measured: string, limit: string];
}

interface Recording {
  run: Interval;
  /** Where nothing is left out. */
  detail: Interval;
  /** From one edge of the oscillator to the next. */
  edge: number;
  rails: { name: string; volts: number }[];
  /** The volts across a dot, by its common's rail and its segment's. */
  across: number[][];
  busKind: string;
  bus: [sinceLast: number, bits: number][];
  words: [text: string, isIgnored: boolean][];
  transfers: [at: number, words: number][];
  backlight: [at: number, isLit: boolean][];
  scans: Scan[];
}

interface Scan {
  /** A rail's digit for each pin. */
  drives: [coms: string, segs: string][];
  /** A character for each edge, with CLK1, CLK2, M and D in its low bits. */
  links: string[];
  slots: [drive: number, link: number][];
  stretches: [start: number, slots: number[]][];
  looks: { shade: number; words: string }[];
  /** A character for each dot, by common and then by segment: "0" is the first look. */
  pictures: { dots: string; period: number; words: string }[];
  showings: [at: number, picture: number][];
}

// What the scripts make of it.

type Visit = (from: number, to: number, value: number) => void;

interface Lane {
  name: string;
  colour: string;
  height: number;
  /** Visits each value in a time. Changes that are closer than `grain` may be told as both values at once. */
  each(from: number, to: number, grain: number, visit: Visit): void;
  /** For a lane of levels, the lowest and the highest. */
  span?: Interval;
  rails?: [label: string, value: number][];
  /** For a lane of words. */
  words?(value: number): [text: string, isWrong: boolean];
}
