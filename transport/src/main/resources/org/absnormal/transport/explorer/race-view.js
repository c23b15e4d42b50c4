// The race as a chart and as standings. Bits run on a logarithmic axis, where the entries fall
// about evenly. Stakes span many thousands of binary orders, so the other axis is logarithmic in
// the exponent, and linear near stake 1.

import { byId, compact, counted, grouped, html, polyline, setText, svg, tinted } from "./dom.js";
import { entryBit } from "./race.js";

/** @typedef {import("./race.js").Runner} Runner */
/** @typedef {ReturnType<typeof axes>} Axes */

const MARGIN = { top: 30, right: 14, bottom: 24, left: 48 };
const FIRST_BIT = 3;
const BADGE_RADIUS = 10;

const chart = byId("race", SVGSVGElement);
const standings = byId("standings", HTMLElement);
const caption = byId("race-caption", HTMLElement);

/** @param {import("./race.js").Race} race */
export function drawRace(race) {
  const runners = [...race.runners.values()];
  const next = runners.length + 2;
  const plot = axes(runners, Math.max(1.15 * entryBit(next), race.bits, 100));
  const spacing = plot.x(entryBit(next + 1)) - plot.x(entryBit(next));
  const radius = Math.min(BADGE_RADIUS, spacing / 2);
  chart.replaceChildren(
    ...bitTicks(plot),
    ...stakeTicks(plot),
    ...runners.map((runner) => trace(plot, runner, runner.base === next - 1)),
    ...runners.map(({ base }) => tinted(base, badge(plot, base, radius, "badge"))),
    badge(plot, next, radius, "badge waiting"),
  );
  runners.sort((a, b) => now(b).log2Stake - now(a).log2Stake);
  standings.replaceChildren(...runners.map(standing));
  setText(
    caption,
    `After ${counted(race.bits, "bit")}. Base ${next} enters near bit ${grouped(entryBit(next))}.`,
  );
}

/**
 * @param {Runner[]} runners
 * @param {number} lastBit
 */
function axes(runners, lastBit) {
  const stakes = runners.flatMap(({ points }) => points.map(({ log2Stake }) => log2Stake));
  const highest = stakes.reduce((a, b) => Math.max(a, b), 0);
  const lowest = 1.3 * stakes.reduce((a, b) => Math.min(a, b), -10);
  const { top, left } = MARGIN;
  const right = chart.clientWidth - MARGIN.right;
  const bottom = chart.clientHeight - MARGIN.bottom;
  const x = scale(Math.log, [FIRST_BIT, lastBit], [left, right]);
  const y = scale((exponent) => Math.asinh(exponent / 4), [highest, lowest], [top, bottom]);
  return { x, y, top, left, right, bottom, lastBit, highest, lowest };
}

/**
 * @param {(value: number) => number} warp
 * @param {[number, number]} values
 * @param {[number, number]} pixels
 * @returns {(value: number) => number}
 */
function scale(warp, [first, last], [start, end]) {
  const slope = (end - start) / (warp(last) - warp(first));
  return (value) => start + slope * (warp(value) - warp(first));
}

/** @param {Axes} plot */
function bitTicks({ x, top, left, bottom, lastBit }) {
  return [
    svg("text", { x: left - 8, y: bottom + 17, class: "end" }, "bits"),
    ...powersOfTen(lastBit).flatMap((bits) => [
      svg("line", { x1: x(bits), x2: x(bits), y1: top, y2: bottom }),
      svg("text", { x: x(bits), y: bottom + 17 }, compact(bits)),
    ]),
  ];
}

/** @param {Axes} plot */
function stakeTicks({ y, left, right, highest, lowest }) {
  const exponents = [0, ...powersOfTen(highest), ...powersOfTen(-lowest).map((power) => -power)];
  return exponents.flatMap((exponent) => {
    const at = y(exponent);
    const label = exponent === 0 ? ["stake 1"] : ["2", svg("tspan", { dy: -5 }, compact(exponent))];
    return [
      svg("line", { x1: left, x2: right, y1: at, y2: at, class: exponent === 0 ? "par" : "" }),
      svg("text", { x: left - 6, y: at + 4, class: "end" }, ...label),
    ];
  });
}

/** @param {number} most */
function powersOfTen(most) {
  const powers = [];
  for (let power = 10; power <= most; power *= 10) {
    powers.push(power);
  }
  return powers;
}

/**
 * @param {Axes} plot
 * @param {Runner} runner
 * @param {boolean} newest
 */
function trace({ x, y }, runner, newest) {
  const points = polyline(runner.points.map(({ bits, log2Stake }) => [x(bits), y(log2Stake)]));
  const { bits, log2Stake } = now(runner);
  const head = svg("circle", { cx: x(bits), cy: y(log2Stake), r: newest ? 4.5 : 2.5 });
  const kind = newest ? "trace newest" : "trace";
  return tinted(runner.base, svg("g", { class: kind }, svg("polyline", { points }), head));
}

/**
 * @param {Axes} plot
 * @param {number} base
 * @param {number} radius
 * @param {string} kind
 */
function badge({ x, y }, base, radius, kind) {
  const place = `translate(${x(entryBit(base))} ${y(0) - radius}) scale(${radius / BADGE_RADIUS})`;
  const label = svg("text", { y: 4 }, `${base}`);
  return svg("g", { class: kind, transform: place }, svg("circle", { r: BADGE_RADIUS }), label);
}

/** @param {Runner} runner */
function standing(runner) {
  const exponent = Math.round(now(runner).log2Stake) || 0;
  return tinted(
    runner.base,
    html(
      "li",
      {},
      html("span", { class: "unseen" }, "base "),
      html("b", {}, `${runner.base}`),
      " 2",
      html("span", { class: "unseen" }, " to the power "),
      html("sup", {}, grouped(exponent)),
    ),
  );
}

/** @param {Runner} runner */
function now({ points }) {
  return points[points.length - 1];
}
