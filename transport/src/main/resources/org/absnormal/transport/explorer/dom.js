// Small helpers for the views. All text goes in as text, never as markup.

/** @typedef {Record<string, string | number>} Attributes */

const numbers = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const compactNumbers = new Intl.NumberFormat("en-US", { notation: "compact" });

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new TypeError(`the page has no ${type.name} #${id}`);
  }
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function html(tag, attributes, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {[number, number][]} points */
export function polyline(points) {
  return points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
}

/**
 * Leaves text that has not changed alone, so that it stays selected and is not announced again.
 *
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/**
 * Gives an element its base's colour. The step keeps neighbours apart, and 2, 3, 10 and 16.
 *
 * @template {HTMLElement | SVGElement} T
 * @param {number} base
 * @param {T} element
 */
export function tinted(base, element) {
  element.classList.add("tinted");
  element.style.setProperty("--hue", String((69 * base + 117) % 360));
  return element;
}

/** @param {number} value */
export function grouped(value) {
  return numbers.format(value).replace("-", "−");
}

/** @param {number} value */
export function compact(value) {
  return compactNumbers.format(value).replace("-", "−");
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}
