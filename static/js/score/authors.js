/** Colours each syllable by who last wrote it, while that is switched on. Imported words stay black. */

import { element } from "../ui/dom.js";
import { oneAtATime } from "../ui/timing.js";
import { colourOf } from "./presence.js";

/** @param {import("../editor.js").Editor} editor */
export function colourByAuthor({ session, server, systems }) {
  const wanted = document.getElementById("by-author");
  const nobody = { people: {}, slots: [] };
  let authors = new Map();

  const refresh = oneAtATime(async () => {
    const { people, slots } = wanted.checked ? await server.json("authors").catch(() => nobody) : nobody;
    authors = new Map(slots.map(([lyric, path, line, user]) => [`${lyric} ${path} ${line}`, user]));
    const legend = Object.entries(people).map(([user, name]) => paint(element("li", {}, name), user));
    document.getElementById("authors").replaceChildren(...legend);
    paintAll();
  }, 400);

  function paintAll() {
    for (const syllable of document.querySelectorAll("#systems .syl")) {
      const { lyric, line } = syllable.parentNode.dataset;
      paint(syllable, authors.get(`${lyric} ${syllable.dataset.for} ${line}`));
    }
  }

  wanted.addEventListener("change", refresh);
  session.on("edits", () => wanted.checked && refresh());
  systems.on("drawn", () => authors.size && paintAll());
}

function paint(shown, user) {
  if (user === undefined) delete shown.dataset.colour;
  else shown.dataset.colour = colourOf(user);
  return shown;
}
