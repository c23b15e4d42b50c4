// How often each digit of one base has occurred, now and at evenly spaced lengths.

/** When this many samples are kept, every other one is dropped. */
const MOST_SAMPLES = 128;

/** Nine in ten normal values lie within so many standard deviations. */
const NINE_IN_TEN = 1.645;

/** @typedef {{length: number, strays: number[]}} Sample each digit's count, less its fair share */

export class Tally {
  length = 0;

  /** @type {Sample[]} */
  samples = [];

  #counts;
  #spacing = 1;

  /** @param {number} base 2 to 36 */
  constructor(base) {
    this.base = base;
    this.#counts = new Array(base).fill(0);
    this.samples.push(this.now);
  }

  /** @returns {Sample} */
  get now() {
    const share = this.length / this.base;
    return { length: this.length, strays: this.#counts.map((count) => count - share) };
  }

  /**
   * Returns how far the count of a digit strays at most, nine times in ten, among random digits.
   *
   * @param {number} length
   */
  chance(length) {
    return (NINE_IN_TEN * Math.sqrt(length * (this.base - 1))) / this.base;
  }

  /** @param {string} digits */
  add(digits) {
    for (const digit of digits) {
      this.#counts[parseInt(digit, this.base)]++;
      if (++this.length === this.samples.length * this.#spacing) {
        if (this.samples.length === MOST_SAMPLES) {
          this.samples = this.samples.filter((_, i) => i % 2 === 0);
          this.#spacing *= 2;
        }
        this.samples.push(this.now);
      }
    }
  }
}
