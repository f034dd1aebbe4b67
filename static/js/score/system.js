import { button, element } from "../ui/dom.js";
import { oneAtATime } from "../ui/timing.js";

/** One system on the page. It is engraved when it is near the screen and out of date, and not otherwise. */
export class System {
  near = false;
  #stale = true;
  #fetch;
  #drawn;

  /**
   * @param {[number, number]} span its first and last bar
   * @param {(system: System) => Promise<string>} fetch
   * @param {(system: System) => void} drawn
   */
  constructor([first, last], fetch, drawn) {
    this.first = first;
    this.last = last;
    this.#fetch = fetch;
    this.#drawn = drawn;
    this.element = element("div", { className: "system" });
  }

  get svg() {
    return this.element.querySelector("svg");
  }

  outdate() {
    this.#stale = true;
    this.refresh();
  }

  refresh = oneAtATime(async () => {
    if (!this.near || !this.#stale || !this.element.isConnected) return;
    this.#stale = false;
    this.element.ariaBusy = "true";
    try {
      // The server has reduced this to plain shapes and escaped text.
      this.element.innerHTML = await this.#fetch(this);
      this.svg.setAttribute("aria-hidden", "true");
      this.element.style.aspectRatio = "";
    } catch (error) {
      this.#stale = true;
      // Offline, the last engraving with its echoes is the best there is.
      if (error.status >= 500 || !this.svg) this.#fail(error.message);
    }
    this.element.ariaBusy = null;
    this.#drawn(this);
  });

  #fail(message) {
    const retry = button("Try again", () => this.outdate());
    this.element.querySelector(".notice")?.remove();
    this.element.append(element("p", { className: "notice error", role: "alert" }, message, retry));
  }
}
