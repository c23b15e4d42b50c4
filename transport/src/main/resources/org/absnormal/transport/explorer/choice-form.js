// The switch between the numbers, and the form for a prefix. The server has accepted a prefix
// before the page gives up its number.

import { DEFAULT, fromAddress, toAddress } from "./choice.js";
import { byId, html, setText } from "./dom.js";
import { parsePrefix } from "./prefix.js";

/** @typedef {import("./choice.js").Choice} Choice */

export class ChoiceForm {
  #numbers = [...byId("numbers", HTMLElement).querySelectorAll("input")];
  #digits = byId("prefix", HTMLInputElement);
  #base = byId("prefix-base", HTMLSelectElement);
  #error = byId("prefix-error", HTMLElement);
  #clear = byId("prefix-clear", HTMLButtonElement);
  #link;
  #chosen;

  /** @type {Choice | undefined} what the page shows, once it has begun */
  current;

  /**
   * @param {import("./link.js").Link} link
   * @param {(choice: Choice) => void} chosen
   */
  constructor(link, chosen) {
    this.#link = link;
    this.#chosen = chosen;
    for (let base = 2; base <= 36; base++) {
      this.#base.append(html("option", { value: base }, `base ${base}`));
    }
    this.#fill(fromAddress());
    this.#numbers.forEach((radio) => (radio.onchange = () => this.#switch(radio.value)));
    byId("prefix-form", HTMLFormElement).onsubmit = (event) => {
      event.preventDefault();
      const prefixBase = Number(this.#base.value);
      this.#choose({ number: this.#number, prefix: this.#digits.value, prefixBase });
    };
    this.#clear.onclick = () => {
      this.#digits.focus();
      this.#load({ ...DEFAULT, number: this.#number });
    };
    addEventListener("hashchange", () => this.loadAddress());
  }

  /** Chooses what the page's address says. If that is wrong it says why, and shows what it can. */
  async loadAddress() {
    await this.#load(fromAddress());
    if (this.#link.connection && this.current?.number !== this.#number) {
      this.#show({ ...(this.current ?? DEFAULT), number: this.#number });
    }
  }

  get #number() {
    return this.#numbers.find((radio) => radio.checked)?.value ?? DEFAULT.number;
  }

  /** @param {string} number */
  #switch(number) {
    const choice = { ...(this.current ?? fromAddress()), number };
    toAddress(choice);
    if (this.current) {
      this.#show(choice);
    }
  }

  /** @param {Choice} typed */
  #load(typed) {
    this.#fill(typed);
    return this.#choose(typed);
  }

  /** @param {Choice} typed */
  #fill({ number, prefix, prefixBase }) {
    const named = this.#numbers.find((radio) => radio.value === number);
    if (named) {
      named.checked = true;
    }
    this.#digits.value = prefix;
    this.#base.value = String(prefixBase);
    this.#base.value ||= String(DEFAULT.prefixBase);
  }

  /** @param {Choice} typed */
  async #choose(typed) {
    let complaint = "";
    try {
      const asked = { ...typed, prefix: parsePrefix(typed.prefix, typed.prefixBase) };
      await this.#link.info(asked);
      // The visitor may have switched meanwhile.
      const choice = { ...asked, number: this.#number };
      toAddress(choice);
      this.#show(choice);
    } catch (error) {
      complaint = `Cannot begin with that: ${error instanceof Error ? error.message : error}.`;
    }
    setText(this.#error, complaint);
    this.#digits.setAttribute("aria-invalid", String(complaint !== ""));
  }

  /** @param {Choice} choice */
  #show(choice) {
    this.current = choice;
    this.#clear.hidden = choice.prefix === "";
    this.#chosen(choice);
  }
}
