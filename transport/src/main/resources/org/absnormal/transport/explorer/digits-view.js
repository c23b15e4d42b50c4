// The chips that pick bases, and a row of first and latest digits for each base picked.

import { byId, counted, html, setText, tinted } from "./dom.js";

const FIRST_PICKED = [2, 3, 10, 16];
const LAST_CHIP = 16;
const LAST_BASE = 36;

export class DigitsView {
  #chips = byId("chips", HTMLElement);
  #more = byId("more-bases", HTMLButtonElement);
  #list = byId("expansions", HTMLElement);

  /** @type {Map<number, {chip: HTMLElement, box: HTMLInputElement, row: Row}>} */
  #bases = new Map();

  /** @param {() => void} picked called when the visitor changes the bases */
  constructor(picked) {
    for (let base = 2; base <= LAST_BASE; base++) {
      const box = html("input", { type: "checkbox", value: base, "aria-label": `Base ${base}` });
      const chip = tinted(base, html("label", { class: "chip" }, box, `${base}`));
      const row = new Row(base);
      box.checked = FIRST_PICKED.includes(base);
      box.onchange = picked;
      chip.hidden = base > LAST_CHIP;
      this.#chips.insertBefore(chip, this.#more);
      this.#list.append(row.element);
      this.#bases.set(base, { chip, box, row });
    }
    this.#more.onclick = () => {
      this.#bases.forEach(({ chip }) => (chip.hidden = false));
      this.#bases.get(LAST_CHIP + 1)?.box.focus();
      this.#more.hidden = true;
    };
  }

  get picked() {
    return [...this.#bases].filter(([, { box }]) => box.checked).map(([base]) => base);
  }

  /** @param {number} base */
  pick(base) {
    const entry = this.#bases.get(base);
    if (entry) {
      entry.box.checked = true;
      entry.chip.hidden = false;
    }
  }

  /** @param {import("./run.js").Run} run */
  draw({ bases, choice }) {
    for (const [base, { row }] of this.#bases) {
      const expansion = bases.get(base)?.expansion;
      row.element.hidden = !expansion;
      if (expansion) {
        row.draw(expansion, base === choice.prefixBase ? choice.prefix.length : 0);
      }
    }
  }
}

class Row {
  #prefix = html("mark", {});
  #rest = html("span", {});
  #latest = html("span", {});
  #length = html("span", { class: "length" });

  /** @param {number} base */
  constructor(base) {
    this.element = tinted(
      base,
      html(
        "li",
        { id: `base-${base}`, hidden: "" },
        html("span", { class: "base" }, `base ${base}`),
        html("code", { class: "first" }, "0.", this.#prefix, this.#rest),
        html("span", { class: "unseen" }, "latest digits"),
        html("code", { class: "latest" }, this.#latest),
        this.#length,
      ),
    );
  }

  /**
   * @param {import("./expansion.js").Expansion} expansion
   * @param {number} marked how many of its digits are the visitor's
   */
  draw({ first, latest, length }, marked) {
    setText(this.#prefix, first.slice(0, marked));
    setText(this.#rest, first.slice(marked));
    setText(this.#latest, latest);
    setText(this.#length, counted(length, "digit"));
  }
}
