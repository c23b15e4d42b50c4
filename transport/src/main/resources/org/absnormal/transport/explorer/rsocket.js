// An RSocket requester over one WebSocket: request-response, request-stream and keepalive.

import * as frames from "./frames.js";
import { Flag, Type } from "./frames.js";

/** @typedef {import("./frames.js").Payload} Payload */
/** @typedef {{request(n: number): void, cancel(): void}} Subscription */
/** @typedef {{next(payload: Payload): void, end(error?: RSocketError): void}} Subscriber */

/** CLOSED is the protocol's CONNECTION_ERROR; here it ends every stream of a lost connection. */
export const Code = Object.freeze({ CLOSED: 0x101, REJECTED: 0x202, LIMIT: 0x301 });

const KEEPALIVE_MILLIS = 2000;

/** Silence is counted in keepalives, not in time, because timers slow down in a hidden tab. */
const MOST_UNANSWERED = 4;

/** Above the one minute at which browsers still run a hidden tab's timers. */
const LIFETIME_MILLIS = 90_000;

export class RSocketError extends Error {
  /**
   * @param {number} code
   * @param {string} message
   */
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

export class Connection {
  #socket;
  #listener;
  #timer;
  #unanswered = 0;
  #accepted = false;
  #nextId = 1;

  /** @type {Map<number, Subscriber>} */
  #subscribers = new Map();

  /**
   * @param {URL} url
   * @param {{opened(): void, closed(reason: string): void}} listener `opened` comes once the server
   *     has accepted the SETUP; the reason is the server's, or empty if it gave none
   */
  constructor(url, listener) {
    this.#listener = listener;
    this.#socket = new WebSocket(url);
    this.#socket.binaryType = "arraybuffer";
    this.#socket.onopen = () => {
      this.#send(frames.setup(KEEPALIVE_MILLIS, LIFETIME_MILLIS));
      // SETUP has no reply, so the answer to this is the first sign that it was accepted.
      this.#send(frames.keepalive(true));
    };
    this.#socket.onmessage = (event) => this.#receive(frames.decode(event.data));
    this.#socket.onclose = () => this.#close("");
    this.#timer = setInterval(() => this.#keepAlive(), KEEPALIVE_MILLIS);
  }

  /**
   * @param {string} route
   * @param {object} request
   * @returns {Promise<Payload>}
   */
  requestResponse(route, request) {
    return new Promise((resolve, reject) => {
      const id = this.#register({ next: resolve, end: reject });
      this.#send(frames.requestResponse(id, route, request));
    });
  }

  /**
   * @param {string} route
   * @param {object} request
   * @param {number} n the first demand, above 0
   * @param {Subscriber} subscriber
   * @returns {Subscription}
   */
  requestStream(route, request, n, subscriber) {
    const id = this.#register(subscriber);
    this.#send(frames.requestStream(id, n, route, request));
    return {
      request: (more) => this.#send(frames.requestN(id, more)),
      cancel: () => {
        this.#subscribers.delete(id);
        this.#send(frames.cancel(id));
      },
    };
  }

  /** @param {Subscriber} subscriber */
  #register(subscriber) {
    const id = this.#nextId;
    this.#nextId += 2;
    this.#subscribers.set(id, subscriber);
    return id;
  }

  /** @param {import("./frames.js").Frame} frame */
  #receive(frame) {
    this.#unanswered = 0;
    if (frame.type === Type.ERROR && frame.id === 0) {
      this.#close(frames.text(frame.data));
    } else if (frame.type === Type.ERROR) {
      this.#end(frame.id, new RSocketError(frame.code, frames.text(frame.data)));
    } else if (frame.type === Type.PAYLOAD) {
      this.#deliver(frame);
    } else if (frame.type === Type.KEEPALIVE && frame.flags & Flag.RESPOND) {
      this.#send(frames.keepalive(false, frame.data));
    } else if (frame.type === Type.KEEPALIVE && !this.#accepted) {
      this.#accepted = true;
      this.#listener.opened();
    }
  }

  /** @param {import("./frames.js").Frame} frame */
  #deliver(frame) {
    if (frame.flags & Flag.FOLLOWS) {
      // Our server never fragments. Taking a fragment for a whole frame would show wrong digits.
      this.#close("it sent a fragmented frame");
      return;
    }
    if (frame.flags & Flag.NEXT) {
      this.#subscribers.get(frame.id)?.next(frame);
    }
    if (frame.flags & Flag.COMPLETE) {
      this.#end(frame.id);
    }
  }

  /**
   * @param {number} id
   * @param {RSocketError} [error]
   */
  #end(id, error) {
    const subscriber = this.#subscribers.get(id);
    this.#subscribers.delete(id);
    subscriber?.end(error);
  }

  #keepAlive() {
    if (++this.#unanswered > MOST_UNANSWERED) {
      this.#close("it does not answer");
    } else {
      this.#send(frames.keepalive(true));
    }
  }

  /** @param {Uint8Array<ArrayBuffer>} frame */
  #send(frame) {
    if (this.#socket.readyState === WebSocket.OPEN) {
      this.#socket.send(frame);
    }
  }

  /** @param {string} reason */
  #close(reason) {
    clearInterval(this.#timer);
    this.#socket.onopen = this.#socket.onmessage = this.#socket.onclose = null;
    this.#socket.close();
    this.#listener.closed(reason);
    for (const id of [...this.#subscribers.keys()]) {
      this.#end(id, new RSocketError(Code.CLOSED, "the connection was lost"));
    }
  }
}
