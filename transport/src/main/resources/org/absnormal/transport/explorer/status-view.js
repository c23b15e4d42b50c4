// What is wrong, if anything: a lost connection, or a stream that the server has ended.

import { byId, counted, setText } from "./dom.js";
import { Code } from "./rsocket.js";

/** @typedef {import("./feed.js").Feed} Feed */
/** @typedef {import("./link.js").Link} Link */
/** @typedef {import("./run.js").Run} Run */

/** A stream that ends this near the last bit has met the same limit, and needs no notice. */
const SAME_END_BITS = 64;

const state = byId("connection", HTMLElement);
const notice = byId("notice", HTMLElement);

/**
 * @param {Link} link
 * @param {Run} run
 */
export function drawStatus(link, run) {
  const down = link.failure === undefined ? "connecting" : "disconnected";
  state.className = link.connection ? "connected" : down;
  setText(state, state.className);
  setText(notice, link.failure === undefined ? streamTrouble(run) : lost(link.failure, run));
}

/**
 * @param {string} reason
 * @param {Run} run
 */
function lost(reason, { received }) {
  const why = reason && ` (${reason})`;
  return received === 0
    ? `No connection to the server${why}. Trying again.`
    : `The connection to the server was lost${why}. ` +
        `Trying again, to go on after ${counted(received, "bit")}.`;
}

/** @param {Run} run */
function streamTrouble({ bitFeed, raceFeed, race, bases, received }) {
  /** @type {(subject: string, feed: Feed, bits: number) => string} */
  const ownTrouble = (subject, feed, bits) =>
    feed.error?.code === Code.LIMIT && bits > received - SAME_END_BITS
      ? ""
      : trouble(subject, feed);
  const digits = [...bases].map(([base, { feed, expansion }]) =>
    ownTrouble(`Base ${base}`, feed, expansion.bits),
  );
  return [
    trouble("The stream", bitFeed),
    digits.find(Boolean),
    ownTrouble("The race", raceFeed, race.bits),
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * @param {string} subject
 * @param {Feed} feed
 */
function trouble(subject, { error }) {
  switch (error?.code) {
    case undefined:
      return "";
    case Code.LIMIT:
      return `${subject} ends here: ${error?.message}.`;
    case Code.REJECTED:
      return `${subject} has to wait, and will try again: ${error?.message}.`;
    default:
      return `${subject} failed: ${error?.message}.`;
  }
}
