// Which number the page shows, and how the page's address keeps that.

/** @typedef {{number: string, prefix: string, prefixBase: number}} Choice named as in a request */

/** @type {Choice} */
export const DEFAULT = Object.freeze({ number: "lz", prefix: "", prefixBase: 10 });

/** @returns {Choice} as written there, and so perhaps no valid one */
export function fromAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  return {
    number: fields.get("number") ?? DEFAULT.number,
    prefix: fields.get("prefix") ?? DEFAULT.prefix,
    prefixBase: Number(fields.get("prefixBase") ?? DEFAULT.prefixBase),
  };
}

/** @param {Choice} choice */
export function toAddress({ number, prefix, prefixBase }) {
  const url = new URL(location.href);
  url.hash = new URLSearchParams({
    ...(number !== DEFAULT.number && { number }),
    ...(prefix !== "" && { prefix, prefixBase: String(prefixBase) }),
  }).toString();
  history.replaceState(null, "", url);
}
