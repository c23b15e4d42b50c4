// The walk on a canvas, fitted to it, and coloured from its first step to its last.

import { byId, counted, grouped, setText } from "./dom.js";

/** @typedef {import("./walk.js").Walk} Walk */

const SHADES = 64;
const MARGIN = 10;

/** The picture spans at least so many steps, so that the first few do not fill it. */
const LEAST_SPAN = 12;

/** In pixels. */
const LARGEST_JOINED_STEP = 5;

const canvas = byId("walk", HTMLCanvasElement);
const caption = byId("walk-caption", HTMLElement);

/** @param {Walk} walk */
export function drawWalk(walk) {
  const east = `${grouped(Math.abs(walk.x))} ${walk.x < 0 ? "west" : "east"}`;
  const north = `${grouped(Math.abs(walk.y))} ${walk.y < 0 ? "south" : "north"}`;
  setText(caption, `After ${counted(walk.steps, "step")}: ${east}, ${north}.`);

  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = canvas.getContext("2d");
  if (!pen) {
    return;
  }
  pen.scale(devicePixelRatio, devicePixelRatio);
  const { xs, ys, unit } = fitted(walk);
  const last = xs.length - 1;
  pen.lineWidth = Math.min(2.5, Math.max(1, unit / 3));
  pen.lineCap = "square";
  pen.lineJoin = "bevel";
  // A walk near home is drawn so large that lines between its kept points would mislead.
  const places = walk.spacing > 1 && unit > LARGEST_JOINED_STEP;
  for (let shade = 0; shade < SHADES; shade++) {
    pen.strokeStyle = pen.fillStyle = colour(shade / (SHADES - 1));
    pen.beginPath();
    for (let i = Math.floor((shade * last) / SHADES); i <= ((shade + 1) * last) / SHADES; i++) {
      if (places) {
        pen.fillRect(xs[i] - 0.4 * unit, ys[i] - 0.4 * unit, 0.8 * unit, 0.8 * unit);
      } else {
        pen.lineTo(xs[i], ys[i]);
      }
    }
    pen.stroke();
  }
  pen.lineWidth = 1.5;
  pen.strokeStyle = getComputedStyle(canvas).color;
  dot(pen, xs[0], ys[0], colour(0));
  dot(pen, xs[last], ys[last], colour(1));
}

/**
 * Returns the kept points and the present one in pixels, and the pixels in a step.
 *
 * @param {Walk} walk
 */
function fitted(walk) {
  const xs = [...walk.xs.subarray(0, walk.points), walk.x];
  const ys = [...walk.ys.subarray(0, walk.points), walk.y];
  const across = extent(xs);
  const up = extent(ys);
  const { clientWidth: width, clientHeight: height } = canvas;
  const unit = Math.min((width - 2 * MARGIN) / across.span, (height - 2 * MARGIN) / up.span);
  return {
    xs: xs.map((x) => width / 2 + unit * (x - across.middle)),
    ys: ys.map((y) => height / 2 - unit * (y - up.middle)),
    unit,
  };
}

/** @param {number[]} values */
function extent(values) {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  return { middle: (least + most) / 2, span: Math.max(LEAST_SPAN, most - least) };
}

/**
 * The same ramp as .ramp in the style sheet.
 *
 * @param {number} position from 0 to 1
 */
function colour(position) {
  return `oklch(${0.52 + 0.24 * position} 0.16 ${300 - 240 * position})`;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 * @param {number} y
 * @param {string} fill
 */
function dot(pen, x, y, fill) {
  pen.fillStyle = fill;
  pen.beginPath();
  pen.arc(x, y, 4, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
}
