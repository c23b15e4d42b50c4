// The link to the server that offered this page: a connection, opened again whenever it drops.

import { text } from "./frames.js";
import { Code, Connection, RSocketError } from "./rsocket.js";

/** @typedef {import("./choice.js").Choice} Choice */
/** @typedef {{bitsComputed: number}} Info */

const FIRST_RETRY_MILLIS = 250;
const LAST_RETRY_MILLIS = 4000;

export class Link {
  /** @type {Connection | undefined} undefined while the link is down */
  connection;

  /** @type {string | undefined} why it is down, perhaps empty; undefined unless it has failed */
  failure;

  #opened;
  #retryMillis = FIRST_RETRY_MILLIS;

  /** @param {() => void} opened called at each new connection */
  constructor(opened) {
    this.#opened = opened;
    this.#connect();
  }

  /**
   * @param {Choice} choice
   * @returns {Promise<Info>}
   */
  async info(choice) {
    if (!this.connection) {
      throw new RSocketError(Code.CLOSED, "the server is not connected");
    }
    return JSON.parse(text((await this.connection.requestResponse("info", choice)).data));
  }

  #connect() {
    // Relative, so that the page also works under a path behind a proxy.
    const url = new URL("rsocket", location.href);
    url.protocol = url.protocol.replace("http", "ws");
    const connection = new Connection(url, {
      opened: () => {
        this.connection = connection;
        this.failure = undefined;
        this.#retryMillis = FIRST_RETRY_MILLIS;
        this.#opened();
      },
      closed: (reason) => {
        this.connection = undefined;
        this.failure = reason;
        setTimeout(() => this.#connect(), this.#retryMillis);
        this.#retryMillis = Math.min(2 * this.#retryMillis, LAST_RETRY_MILLIS);
      },
    });
  }
}
