// For each base picked, how far each digit's count has strayed, over the band that chance gives.

import { byId, grouped, html, polyline, setText, svg, tinted } from "./dom.js";

/** @typedef {import("./tally.js").Tally} Tally */

/** The width and height of a plot's view box. */
const SIZE = 1000;

/** A plot reaches at least this many times as far as the band, so that it seldom has to grow. */
const HEADROOM = 1.3;

export class EvennessView {
  #list = byId("strays", HTMLElement);

  /** @type {Map<Tally, Tile>} */
  #tiles = new Map();

  /** @param {import("./run.js").Run} run */
  draw({ bases }) {
    const tallies = [...bases.values()].map(({ expansion }) => expansion.tally);
    if (tallies.length !== this.#tiles.size || !tallies.every((one) => this.#tiles.has(one))) {
      tallies.sort((a, b) => a.base - b.base);
      this.#tiles = new Map(tallies.map((tally) => [tally, new Tile(tally)]));
      this.#list.replaceChildren(...[...this.#tiles.values()].map(({ element }) => element));
    }
    this.#tiles.forEach((tile) => tile.draw());
  }
}

class Tile {
  #worst = html("b", { class: "worst" });
  #chance = html("b", { class: "chance" });
  #band = svg("polygon", {});
  #lines = svg("path", {});
  #tally;
  #drawn = -1;

  /** @param {Tally} tally */
  constructor(tally) {
    this.#tally = tally;
    const box = { viewBox: `0 0 ${SIZE} ${SIZE}`, preserveAspectRatio: "none" };
    this.element = tinted(
      tally.base,
      html(
        "li",
        { id: `strays-${tally.base}` },
        html("span", { class: "base" }, `base ${tally.base}`),
        html("span", { class: "note" }, "worst ", this.#worst, " chance ", this.#chance),
        svg("svg", { ...box, "aria-hidden": "true" }, this.#band, this.#lines),
      ),
    );
  }

  draw() {
    const tally = this.#tally;
    if (this.#drawn === tally.length) {
      return;
    }
    this.#drawn = tally.length;
    const now = tally.now;
    const chance = tally.chance(now.length);
    setText(this.#worst, grouped(furthest(now)));
    setText(this.#chance, `±${grouped(chance)}`);

    const samples = [...tally.samples, now];
    const reach = Math.max(1, HEADROOM * chance, ...samples.map(furthest));
    /** @type {(length: number, stray: number) => [number, number]} */
    const at = (length, stray) => [
      (SIZE * length) / Math.max(1, now.length),
      (SIZE / 2) * (1 - stray / reach),
    ];
    /** @param {number} side */
    const edge = (side) => samples.map(({ length }) => at(length, side * tally.chance(length)));
    this.#band.setAttribute("points", polyline([...edge(1), ...edge(-1).reverse()]));
    const lines = now.strays.map((_, digit) =>
      polyline(samples.map(({ length, strays }) => at(length, strays[digit]))),
    );
    this.#lines.setAttribute("d", `M${lines.join("M")}`);
  }
}

/** @param {import("./tally.js").Sample} sample */
function furthest({ strays }) {
  return Math.max(...strays.map(Math.abs));
}
