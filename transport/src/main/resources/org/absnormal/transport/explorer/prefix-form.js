// The form for a prefix. The server has accepted a prefix before the page gives up its number.

import { byId, html, setText } from "./dom.js";
import { NO_PREFIX, clean, fromAddress, toAddress } from "./prefix.js";

/** @typedef {import("./prefix.js").Prefix} Prefix */

export class PrefixForm {
  #digits = byId("prefix", HTMLInputElement);
  #base = byId("prefix-base", HTMLSelectElement);
  #error = byId("prefix-error", HTMLElement);
  #clear = byId("prefix-clear", HTMLButtonElement);
  #link;
  #chosen;

  /**
   * @param {import("./link.js").Link} link
   * @param {(prefix: Prefix) => void} chosen
   */
  constructor(link, chosen) {
    this.#link = link;
    this.#chosen = chosen;
    for (let base = 2; base <= 36; base++) {
      this.#base.append(html("option", { value: base }, `base ${base}`));
    }
    this.#fill(fromAddress());
    byId("prefix-form", HTMLFormElement).onsubmit = (event) => {
      event.preventDefault();
      this.#choose({ prefix: this.#digits.value, prefixBase: Number(this.#base.value) });
    };
    this.#clear.onclick = () => {
      this.#digits.focus();
      this.#load(NO_PREFIX);
    };
    addEventListener("hashchange", () => this.loadAddress());
  }

  /** Chooses the prefix in the page's address, or shows what is wrong with it. */
  loadAddress() {
    return this.#load(fromAddress());
  }

  /** @param {Prefix} typed */
  #load(typed) {
    this.#fill(typed);
    return this.#choose(typed);
  }

  /** @param {Prefix} typed */
  #fill({ prefix, prefixBase }) {
    this.#digits.value = prefix;
    this.#base.value = String(prefixBase);
    this.#base.value ||= String(NO_PREFIX.prefixBase);
  }

  /** @param {Prefix} typed */
  async #choose(typed) {
    let complaint = "";
    try {
      const { limits } = await this.#link.info(NO_PREFIX);
      const prefix = clean(typed, limits.maxPrefixBits);
      await this.#link.info(prefix);
      toAddress(prefix);
      this.#clear.hidden = prefix.prefix === "";
      this.#chosen(prefix);
    } catch (error) {
      complaint = `Cannot begin with that: ${error instanceof Error ? error.message : error}.`;
    }
    setText(this.#error, complaint);
    this.#digits.setAttribute("aria-invalid", String(complaint !== ""));
  }
}
