// The stake of each base that has entered, sampled for logarithmic axes.

import { text } from "./frames.js";

/** @typedef {{bits: number, log2Stake: number}} Point */
/** @typedef {{base: number, points: Point[]}} Runner the first point is its entry */
/** @typedef {import("./feed.js").Track} Track */

/** A point is kept when a base has been in play this much longer: 60 for each tenfold run. */
const THINNING = 1.04;

/**
 * Returns about the bit at which a base enters with stake 1, which is after 2^b digits.
 *
 * @param {number} base
 */
export function entryBit(base) {
  return Math.ceil(2 ** base * Math.log2(base));
}

/**
 * The early bases come and fall within a few bits. So that they show at any speed, the race is
 * fetched in legs, each ending at four times its start and holding at least 48 frames.
 *
 * @implements {Track}
 */
export class Race {
  route = "capital";
  bits = 0;

  /** @type {Map<number, Runner>} in order of entry */
  runners = new Map();

  #legEnd = 64;

  /** @param {number} stride */
  chunk(stride) {
    return Math.min(stride, this.#legEnd / 64);
  }

  /** @param {number} every */
  request(every) {
    return { from: this.bits, every };
  }

  /**
   * @param {number} bits
   * @param {number} every
   */
  framesTo(bits, every) {
    return Math.floor(Math.min(bits, this.#legEnd) / every) - Math.floor(this.bits / every);
  }

  /** @param {import("./frames.js").Payload} payload */
  accept({ data }) {
    /** @type {{bits: number, standings: {base: number, log2Stake: number}[]}} */
    const { bits, standings } = JSON.parse(text(data));
    this.bits = bits;
    if (bits >= this.#legEnd) {
      this.#legEnd *= 4;
    }
    for (const { base, log2Stake } of standings) {
      const entry = { bits: entryBit(base), log2Stake: 0 };
      const runner = this.runners.get(base) ?? { base, points: [entry] };
      this.runners.set(base, runner);
      extend(runner.points, { bits, log2Stake });
    }
  }
}

/**
 * Appends the newest point, in place of the last if that lies too near the one before it.
 *
 * @param {Point[]} points
 * @param {Point} point
 */
function extend(points, point) {
  const played = (/** @type {number} */ back) => points[points.length - back].bits - points[0].bits;
  if (points.length > 2 && played(1) < THINNING * played(2)) {
    points.pop();
  }
  points.push(point);
}
