// A visitor's prefix, as typed and as kept in the page's address.

/** @typedef {{prefix: string, prefixBase: number}} Prefix named as in a request */

/** @type {Prefix} */
export const NO_PREFIX = Object.freeze({ prefix: "", prefixBase: 10 });

/**
 * Drops a leading "0." and the marks that dates are written with, and checks what is left.
 *
 * @param {Prefix} typed
 * @param {number} maxBits the server's limit
 * @returns {Prefix}
 * @throws {RangeError} naming what is wrong
 */
export function clean({ prefix, prefixBase }, maxBits) {
  if (!Number.isInteger(prefixBase) || prefixBase < 2 || prefixBase > 36) {
    throw new RangeError("the base must be from 2 to 36");
  }
  const digits = prefix.replace(/^\s*0\.|[\s.,/_-]/g, "");
  const stray = [...digits].find((digit) => Number.isNaN(parseInt(digit, prefixBase)));
  if (stray !== undefined) {
    throw new RangeError(`“${stray}” is not a digit of base ${prefixBase}`);
  }
  // The server judges the exact length. This keeps the request under its limit on bytes.
  if (digits.length > maxBits) {
    throw new RangeError(`it is longer than this server’s limit of ${maxBits} bits`);
  }
  return { prefix: digits.toLowerCase(), prefixBase };
}

/** @returns {Prefix} */
export function fromAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  return {
    prefix: fields.get("prefix") ?? NO_PREFIX.prefix,
    prefixBase: Number(fields.get("prefixBase") ?? NO_PREFIX.prefixBase),
  };
}

/** @param {Prefix} chosen */
export function toAddress({ prefix, prefixBase }) {
  const url = new URL(location.href);
  url.hash = prefix && `prefix=${prefix}&prefixBase=${prefixBase}`;
  history.replaceState(null, "", url);
}
