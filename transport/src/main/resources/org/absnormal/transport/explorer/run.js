// One number, from its first bit: all that the page shows of it, kept at one bit, the playhead.
// Nothing is requested except by moving the playhead.

import { Expansion } from "./expansion.js";
import { Feed } from "./feed.js";
import { Race } from "./race.js";
import { Code } from "./rsocket.js";
import { Walk } from "./walk.js";

const FRAMES_PER_SECOND = 16;

/** More than a digit in any base on offer: whole digits never end just at the playhead. */
const SLACK_BITS = 8;

export class Run {
  walk = new Walk();
  race = new Race();

  /** @type {Map<number, {expansion: Expansion, feed: Feed}>} */
  bases = new Map();

  /** @type {number | undefined} the server's `bitsComputed`, as last heard */
  computed;

  #link;
  #playhead = 0;

  /** Bits that time has earned and that do not fill a frame yet. */
  #earned = 0;

  /**
   * @param {import("./link.js").Link} link
   * @param {import("./choice.js").Choice} choice
   * @param {number} speed in bits a second; a power of 2
   */
  constructor(link, choice, speed) {
    this.#link = link;
    this.choice = choice;
    this.speed = speed;
    this.bitFeed = new Feed(link, choice, this.walk);
    this.raceFeed = new Feed(link, choice, this.race);
  }

  get received() {
    return this.walk.bits;
  }

  /** The bits that were really requested on the wire. */
  get requested() {
    return this.received + this.bitFeed.pending;
  }

  /** Whether the server has refused to go on. */
  get ended() {
    return this.bitFeed.error !== undefined && this.bitFeed.error.code !== Code.REJECTED;
  }

  /** Whether a stream is over a second behind. One that was refused holds up no other. */
  get waiting() {
    return this.#feeds.some(
      (feed) => (feed === this.bitFeed || !feed.error) && feed.backlog > this.speed + SLACK_BITS,
    );
  }

  /** @param {number[]} bases */
  show(bases) {
    for (const [base, { feed }] of this.bases) {
      if (!bases.includes(base)) {
        feed.cancel();
        this.bases.delete(base);
      }
    }
    for (const base of bases.filter((base) => !this.bases.has(base))) {
      const expansion = new Expansion(base);
      this.bases.set(base, { expansion, feed: new Feed(this.#link, this.choice, expansion) });
    }
  }

  /**
   * Moves the playhead by so much time at the current speed, unless it has to wait for the server.
   * With 0 seconds it only renews what the streams still lack.
   *
   * @param {number} seconds
   */
  play(seconds) {
    if (!this.waiting) {
      this.#earned += seconds * this.speed;
    }
    const bits = seconds > 0 ? this.#earned - (this.#earned % this.#stride) : 0;
    this.#earned -= bits;
    this.#advance(bits);
  }

  /** Moves the playhead by one second's worth. */
  step() {
    this.#advance(this.speed);
  }

  /** Takes up every stream where it stopped. */
  resume() {
    this.#feeds.forEach((feed) => feed.revive());
  }

  cancel() {
    this.#feeds.forEach((feed) => feed.cancel());
  }

  /** @param {number} bits */
  #advance(bits) {
    if (this.#link.connection && !this.ended) {
      this.#playhead += bits;
    }
    // At the limit each stream still has a short last frame to give, which needs demand too.
    const atLimit = this.bitFeed.error?.code === Code.LIMIT;
    const target = this.#playhead + (atLimit ? this.#stride + SLACK_BITS : 0);
    this.#feeds.forEach((feed) => feed.demand(target, this.#stride));
  }

  get #stride() {
    return Math.max(1, this.speed / FRAMES_PER_SECOND);
  }

  get #feeds() {
    return [this.bitFeed, this.raceFeed, ...[...this.bases.values()].map(({ feed }) => feed)];
  }
}
