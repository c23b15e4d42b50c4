// What is wrong, if anything: a lost connection, or a stream that the server has ended.

import { byId, counted, setText } from "./dom.js";
import { Code } from "./rsocket.js";

/** @typedef {import("./link.js").Link} Link */
/** @typedef {import("./run.js").Run} Run */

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
function streamTrouble({ bitFeed, raceFeed, bases }) {
  // Digits reach the limit with the bits, a moment sooner or later.
  const digits = [...bases]
    .filter(([, { feed }]) => feed.error?.code !== Code.LIMIT)
    .map(([base, { feed }]) => trouble(`Base ${base}`, feed));
  return (
    trouble("The stream", bitFeed) || digits.find(Boolean) || trouble("The race", raceFeed) || ""
  );
}

/**
 * @param {string} subject
 * @param {import("./feed.js").Feed} feed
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
