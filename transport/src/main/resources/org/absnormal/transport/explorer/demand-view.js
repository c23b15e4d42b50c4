// Backpressure made visible: what the page has requested beside what the server has computed.

import { byId, counted, grouped, polyline, setText } from "./dom.js";

/** @typedef {import("./run.js").Run} Run */

/** The most that the server computes beyond the bits that the requested frames depend on. */
const PREFETCH = 8192;

/** A digit depends on a few bits beyond those that it spans. */
const LOOK_AHEAD = 64;

/** The width and height of the history's view box. */
const SIZE = 100;

export class DemandView {
  #requested = byId("requested", HTMLElement);
  #received = byId("received", HTMLElement);
  #computed = byId("computed", HTMLElement);
  #explanation = byId("explanation", HTMLElement);
  #requestedLine = byId("requested-line", SVGPolylineElement);
  #computedLine = byId("computed-line", SVGPolylineElement);

  /** @type {{requested: number, computed: number}[]} */
  #history = [];

  /**
   * @param {Run} run
   * @param {boolean} playing
   */
  draw(run, playing) {
    setText(this.#requested, grouped(run.requested));
    setText(this.#received, grouped(run.received));
    setText(this.#computed, run.computed === undefined ? "–" : grouped(run.computed));
    setText(this.#explanation, explain(run, playing));
  }

  /**
   * Adds the present to the history.
   *
   * @param {number} requested
   * @param {number} computed
   */
  record(requested, computed) {
    this.#history = [...this.#history.slice(-SIZE), { requested, computed }];
    const all = this.#history.flatMap((sample) => [sample.requested, sample.computed]);
    const least = Math.min(...all);
    const span = Math.max(...all) - least || 1;
    const start = SIZE + 1 - this.#history.length;
    /** @param {"requested" | "computed"} key */
    const line = (key) =>
      polyline(this.#history.map((at, i) => [start + i, SIZE * (1 - (at[key] - least) / span)]));
    this.#requestedLine.setAttribute("points", line("requested"));
    this.#computedLine.setAttribute("points", line("computed"));
  }

  forget() {
    this.#history = [];
  }
}

/**
 * @param {Run} run
 * @param {boolean} playing
 */
function explain(run, playing) {
  if (run.computed === undefined) {
    return "";
  }
  const lead = run.computed - run.requested;
  if (lead > PREFETCH + LOOK_AHEAD) {
    return (
      `The server is ${counted(lead, "bit")} ahead. It keeps what it has computed, and those bits ` +
      "came from its store, another client or an earlier run. This page’s demand will set it to " +
      "work only near their end."
    );
  }
  if (run.ended) {
    return "The stream has ended, so the page requests nothing more.";
  }
  if (run.waiting) {
    return "The server is catching up. The page asks for about a second’s worth, and then waits for it.";
  }
  const rule = `It works at most ${grouped(PREFETCH)} bits ahead of demand`;
  return playing
    ? `The page sends REQUEST_N at this speed, and the server follows. ${rule}, then waits.`
    : `Paused: no REQUEST_N goes out, so the server has no work from this page. ${rule}.`;
}
