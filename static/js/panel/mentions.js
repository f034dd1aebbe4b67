import { button, element } from "../ui/dom.js";

const MOST = 6;

/**
 * While an @name is being typed in a comment under `root`, offer the names that it could become.
 * @param {() => string[]} handles
 */
export function offerMentions(root, handles) {
  const offers = element("div", { className: "mentions" });
  root.addEventListener("input", ({ target: box }) => {
    const typed = box.name === "text" && box.value.slice(0, box.selectionStart).match(/(?:^|\s)@(\S*)$/)?.[1];
    if (typeof typed !== "string") return offers.remove();
    const complete = (handle) => {
      box.setRangeText(`${handle} `, box.selectionStart - typed.length, box.selectionStart, "end");
      offers.remove();
      box.focus();
    };
    const fitting = handles().filter((handle) => handle.toLowerCase().startsWith(typed.toLowerCase()));
    offers.replaceChildren(
      ...fitting.slice(0, MOST).map((handle) =>
        Object.assign(
          button(`@${handle}`, () => complete(handle)),
          { className: "small" },
        ),
      ),
    );
    box.after(offers);
  });
}
