import { button, element } from "./dom.js";

const SECONDS = 6;

/**
 * Show a passing message.
 * @param {string} message
 * @param {{label: string, run: () => void}} [action] offered beside it
 */
export function toast(message, action) {
  const holder = document.getElementById("toasts");
  for (const old of [...holder.children]) if (old.firstChild.textContent === message) old.remove();
  const shown = element("div", {}, element("span", {}, message));
  if (action) {
    shown.append(
      button(action.label, () => {
        shown.remove();
        action.run();
      }),
    );
  }
  holder.append(shown);
  setTimeout(() => shown.remove(), 1000 * (action ? 2 * SECONDS : SECONDS));
}
