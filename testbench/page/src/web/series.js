// Values that each hold from their time until the next.

export const LEFT_OUT = -1;

export class Series {
  /** @param {[at: number, value: number][]} changes In order. */
  constructor(changes) {
    this.times = changes.map(([at]) => at);
    this.values = changes.map(([, value]) => value);
  }

  /**
   * The number of the last change up to a time, or -1.
   * @param {number} time
   */
  find(time) {
    let [low, high] = [0, this.times.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.times[middle] <= time) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /**
   * Before the first change, the first value.
   * @param {number} time
   * @returns {number | undefined}
   */
  at(time) {
    return this.values[Math.max(this.find(time), 0)];
  }

  /**
   * @param {number} from
   * @param {number} to
   * @param {Visit} visit
   */
  each(from, to, visit) {
    const { times, values } = this;
    for (let change = Math.max(this.find(from), 0); times[change] <= to; change++) {
      if (values[change] !== LEFT_OUT) visit(times[change], times[change + 1] ?? Infinity, values[change]);
    }
  }
}

/** @param {Recording} recording */
export function busSeries({ bus }) {
  let at = 0;
  return new Series(bus.map(([sinceLast, bits]) => [(at += sinceLast), bits]));
}

/** @type {(scan: Scan, edge: number) => Series} */
export function slotSeries({ stretches, slots, links }, edge) {
  /** @type {[number, number][]} */
  const changes = [];
  for (let [at, numbers] of stretches) {
    for (const slot of numbers) {
      changes.push([at, slot]);
      at += links[slots[slot][1]].length * edge;
    }
    changes.push([at, LEFT_OUT]);
  }
  return new Series(changes);
}
