// The number in one base. Only its first and latest digits are kept.

import { text } from "./frames.js";

/** How many digits are kept at each end. */
const KEPT = 64;

/** @typedef {import("./feed.js").Track} Track */

/** @implements {Track} */
export class Expansion {
  route = "digits";
  first = "";
  latest = "";

  /** The offset just after the latest digit. */
  length = 0;

  #bitsPerDigit;
  #joinAt;

  /**
   * @param {number} base 2 to 36
   * @param {number} bits how far the page has come; what it would not keep of that is not fetched
   */
  constructor(base, bits) {
    this.base = base;
    this.#bitsPerDigit = Math.log2(base);
    this.#joinAt = this.#digitsIn(bits) - KEPT;
  }

  get bits() {
    return this.#offset * this.#bitsPerDigit;
  }

  /** @param {number} stride */
  chunk(stride) {
    // From 2, so that the stream is opened anew, at #joinAt, once the first digits are in.
    const least = this.#offset > this.length ? 2 : 1;
    return this.length < KEPT ? 1 : Math.max(least, this.#digitsIn(stride));
  }

  /** @param {number} chunk */
  request(chunk) {
    return { base: this.base, from: this.#offset, chunk };
  }

  /**
   * @param {number} bits
   * @param {number} chunk
   */
  framesTo(bits, chunk) {
    const end = Math.min(this.#digitsIn(bits), this.length < KEPT ? KEPT : Infinity);
    return Math.floor((end - this.#offset) / chunk);
  }

  /** @param {import("./frames.js").Payload} payload */
  accept({ data }) {
    const digits = text(data);
    const before = this.#offset === this.length ? this.latest : "";
    this.length = this.#offset + digits.length;
    this.latest = (before + digits).slice(-KEPT);
    this.first = (this.first + digits).slice(0, KEPT);
  }

  /** The offset of the next digit to fetch. */
  get #offset() {
    return this.length < KEPT ? this.length : Math.max(this.length, this.#joinAt);
  }

  /** @param {number} bits */
  #digitsIn(bits) {
    return Math.floor(bits / this.#bitsPerDigit);
  }
}
