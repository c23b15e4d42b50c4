// The base-4 walk, read off the bits in pairs: 0 east, 1 north, 2 west, 3 south.

import { compositeText } from "./frames.js";

/** When this many points are kept, every other one is dropped. */
const MOST_POINTS = 16_384;

const EAST = [1, 0, -1, 0];
const NORTH = [0, 1, 0, -1];

/** @typedef {import("./feed.js").Track} Track */

/** @implements {Track} */
export class Walk {
  route = "bits";
  bits = 0;
  x = 0;
  y = 0;

  /** Point i is where the walk stood after i · `spacing` steps. */
  xs = new Int32Array(MOST_POINTS);
  ys = new Int32Array(MOST_POINTS);
  points = 1;
  spacing = 1;

  #highBit = 0;

  get steps() {
    return Math.floor(this.bits / 2);
  }

  /** @param {number} stride */
  chunk(stride) {
    return stride;
  }

  /** @param {number} chunk */
  request(chunk) {
    return { from: this.bits, chunk };
  }

  /**
   * @param {number} bits
   * @param {number} chunk
   */
  framesTo(bits, chunk) {
    return Math.floor((bits - this.bits) / chunk);
  }

  /**
   * @param {import("./frames.js").Payload} payload
   * @param {number} chunk
   */
  accept({ metadata, data }, chunk) {
    const length = metadata.length > 0 ? Number(compositeText(metadata)) : chunk;
    for (let i = 0; i < length; i++) {
      const bit = (data[i >>> 3] >>> (~i & 7)) & 1;
      if (++this.bits % 2 === 1) {
        this.#highBit = bit;
      } else {
        this.#step(2 * this.#highBit + bit);
      }
    }
  }

  /** @param {number} digit */
  #step(digit) {
    this.x += EAST[digit];
    this.y += NORTH[digit];
    if (this.steps === this.points * this.spacing) {
      if (this.points === MOST_POINTS) {
        this.#thin();
      }
      this.xs[this.points] = this.x;
      this.ys[this.points++] = this.y;
    }
  }

  #thin() {
    this.points /= 2;
    this.spacing *= 2;
    for (let i = 0; i < this.points; i++) {
      this.xs[i] = this.xs[2 * i];
      this.ys[i] = this.ys[2 * i];
    }
  }
}
