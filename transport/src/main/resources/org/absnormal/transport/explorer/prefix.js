// A prefix as people type it, read by the same rule as the command's --prefix.

const MARKS = /[\s.,/_\p{Pd}]/gu;
const BETWEEN_0_AND_1 = "the number lies between 0 and 1";

/** Keeps a request within one frame. */
const MOST_DIGITS = 4096;

const DIGITS_SHOWN = 20;

/**
 * Returns the digits after the point. Blanks, and the marks that dates are written with, only stand
 * between digits. But a lone point or comma is the number's own, and only 0 may stand before it.
 *
 * @param {string} typed
 * @param {number} base
 * @throws {RangeError} naming what is wrong
 */
export function parsePrefix(typed, base) {
  if (!Number.isInteger(base) || base < 2 || base > 36) {
    throw new RangeError("the base must be from 2 to 36");
  }
  const text = typed.trim().replace(/(\.{3,4}|…)$/, "");
  if (text.startsWith("-")) {
    throw new RangeError(`${BETWEEN_0_AND_1}, so leave out the sign`);
  }
  const point = pointOf(text);
  const fraction = digitsOf(text.slice(point + 1), base);
  if (!["", "0"].includes(text.slice(0, Math.max(point, 0)).trim())) {
    const all = shown(digitsOf(text, base));
    const advice = fraction
      ? `${shown(fraction)}, or ${all} to keep every digit`
      : `${all} for 0.${all}`;
    throw new RangeError(`${BETWEEN_0_AND_1}, so type ${advice}`);
  }
  // The server judges the length by its own limit too.
  if (fraction.length > MOST_DIGITS) {
    throw new RangeError(`this page takes at most ${MOST_DIGITS} digits`);
  }
  return fraction;
}

/**
 * Returns where the number's own point stands, or -1 if it has none.
 *
 * @param {string} text
 */
function pointOf(text) {
  const lone = [".", ","].find((mark) => text.split(mark).length === 2);
  return text.startsWith("0.") ? 1 : lone ? text.indexOf(lone) : -1;
}

/**
 * @param {string} text
 * @param {number} base
 */
function digitsOf(text, base) {
  const digits = text.replace(MARKS, "");
  const stray = [...digits].find((digit) => Number.isNaN(parseInt(digit, base)));
  if (stray !== undefined) {
    throw new RangeError(`“${stray}” is not a digit of base ${base}`);
  }
  return digits.toLowerCase();
}

/** @param {string} digits */
function shown(digits) {
  return digits.length <= DIGITS_SHOWN ? digits : `${digits.slice(0, DIGITS_SHOWN)}…`;
}
