// The number in one base. Only its first and latest digits are kept, and a tally of them all.

import { text } from "./frames.js";
import { Tally } from "./tally.js";

/** How many digits are kept at each end. */
const KEPT = 64;

/** @typedef {import("./feed.js").Track} Track */

/** @implements {Track} */
export class Expansion {
  route = "digits";
  first = "";
  latest = "";

  #bitsPerDigit;

  /** @param {number} base 2 to 36 */
  constructor(base) {
    this.base = base;
    this.tally = new Tally(base);
    this.#bitsPerDigit = Math.log2(base);
  }

  get length() {
    return this.tally.length;
  }

  get bits() {
    return this.length * this.#bitsPerDigit;
  }

  /** @param {number} stride */
  chunk(stride) {
    // The first digits come one by one, so that they show however short the run.
    return this.length < KEPT ? 1 : Math.max(1, this.#digitsIn(stride));
  }

  /** @param {number} chunk */
  request(chunk) {
    return { base: this.base, from: this.length, chunk };
  }

  /**
   * @param {number} bits
   * @param {number} chunk
   */
  framesTo(bits, chunk) {
    const end = Math.min(this.#digitsIn(bits), this.length < KEPT ? KEPT : Infinity);
    return Math.floor((end - this.length) / chunk);
  }

  /** @param {import("./frames.js").Payload} payload */
  accept({ data }) {
    const digits = text(data);
    this.tally.add(digits);
    this.latest = (this.latest + digits).slice(-KEPT);
    this.first = (this.first + digits).slice(0, KEPT);
  }

  /** @param {number} bits */
  #digitsIn(bits) {
    return Math.floor(bits / this.#bitsPerDigit);
  }
}
