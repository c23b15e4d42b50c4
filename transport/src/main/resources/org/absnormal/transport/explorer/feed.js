// Turns "I want everything up to bit n" into REQUEST_N on one stream. The size of a stream's frames
// is fixed when it opens, so a change of size is handled like a lost connection: the feed opens a
// new stream at the offset reached.

import { Code } from "./rsocket.js";

/**
 * What a feed fills: a walk, a race or one base's digits.
 *
 * @typedef {object} Track
 * @property {string} route
 * @property {number} bits about how many bits it has covered
 * @property {(stride: number) => number} chunk the frame size, in its route's own unit, that
 *     covers about `stride` bits
 * @property {(chunk: number) => object} request opens a stream where it stands
 * @property {(bits: number, chunk: number) => number} framesTo whole frames from there to `bits`
 * @property {(payload: import("./frames.js").Payload, chunk: number) => void} accept
 */

/** Within the protocol's largest chunk in every base. */
const LONGEST_STRIDE = 16_384;

/** A backlog of more frames than this is fetched in larger ones. */
const MOST_FRAMES = 256;

const FIRST_RETRY_MILLIS = 2000;
const LAST_RETRY_MILLIS = 16_000;

export class Feed {
  /** @type {import("./rsocket.js").RSocketError | undefined} why it has stopped */
  error;

  #link;
  #choice;
  #track;
  #target = 0;
  #stride = 1;
  #chunk = 0;
  #outstanding = 0;
  #retryAt = 0;
  #retryMillis = FIRST_RETRY_MILLIS;

  /** @type {import("./rsocket.js").Subscription | undefined} */
  #stream;

  /**
   * @param {import("./link.js").Link} link
   * @param {import("./choice.js").Choice} choice
   * @param {Track} track
   */
  constructor(link, choice, track) {
    this.#link = link;
    this.#choice = choice;
    this.#track = track;
  }

  /** What was requested and has not come yet, in the route's own unit. */
  get pending() {
    return this.#outstanding * this.#chunk;
  }

  /** How many bits it is short of what was demanded. */
  get backlog() {
    return this.#target - this.#track.bits;
  }

  /**
   * @param {number} target the bit to reach
   * @param {number} stride about how many bits a frame should cover; a power of 2
   */
  demand(target, stride) {
    this.#target = target;
    this.#stride = stride;
    this.#request();
  }

  /** Forgets an error. A new connection may lead to a server with other limits. */
  revive() {
    this.error = undefined;
    this.#retryAt = 0;
    this.#retryMillis = FIRST_RETRY_MILLIS;
  }

  cancel() {
    this.#stream?.cancel();
    this.#stream = undefined;
    this.#outstanding = 0;
  }

  #request() {
    const connection = this.#link.connection;
    if (!connection || performance.now() < this.#retryAt) {
      return;
    }
    const chunk = this.#track.chunk(this.#catchUpStride());
    const resized = chunk !== this.#chunk;
    const n = this.#track.framesTo(this.#target, chunk) - this.#outstanding;
    if (n <= 0 || (resized && this.#outstanding > 0)) {
      return;
    }
    if (this.#stream && !resized) {
      this.#stream.request(n);
    } else {
      this.cancel();
      this.#chunk = chunk;
      const request = { ...this.#choice, ...this.#track.request(chunk) };
      this.#stream = connection.requestStream(this.#track.route, request, n, {
        next: (payload) => this.#accept(payload),
        end: (error) => this.#end(error),
      });
    }
    this.#outstanding += n;
  }

  #catchUpStride() {
    let stride = this.#stride;
    while (this.backlog > MOST_FRAMES * stride && stride < LONGEST_STRIDE) {
      stride *= 4;
    }
    return Math.min(stride, LONGEST_STRIDE);
  }

  /** @param {import("./frames.js").Payload} payload */
  #accept(payload) {
    this.revive();
    this.#track.accept(payload, this.#chunk);
    if (--this.#outstanding === 0) {
      this.#request();
    }
  }

  /** @param {import("./rsocket.js").RSocketError} [error] */
  #end(error) {
    this.#stream = undefined;
    this.#outstanding = 0;
    if (error && error.code !== Code.CLOSED) {
      this.error = error;
      this.#retryAt =
        error.code === Code.REJECTED ? performance.now() + this.#retryMillis : Infinity;
      this.#retryMillis = Math.min(2 * this.#retryMillis, LAST_RETRY_MILLIS);
    }
  }
}
