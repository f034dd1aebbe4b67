/** Shows typed and received text in a system at once, ahead of its new engraving. */

import { centreOf, rowIn, syllableIn, wordsOf } from "./geometry.js";

const SVG = "http://www.w3.org/2000/svg";

/** @param {import("../editor.js").Editor} editor */
export function echo(svg, { session, notes, choice }) {
  const drawn = new Map([...svg.querySelectorAll(".verse")].map((row) => [row, drawnIn(row)]));
  for (const note of svg.querySelectorAll("[data-path]")) {
    const figure = notes.get(note.dataset.path);
    for (const [row, texts] of drawn) {
      const { lyric, line, staff } = row.dataset;
      if (String(figure?.staff) !== staff || !choice.shows(lyric, figure.voice.part)) continue;
      const slot = session.replica.get(lyric, figure.path, Number(line));
      if (slot.text !== (texts.get(figure.path) ?? "") && rowIn(svg, slot, figure) === row) write(svg, row, note, slot);
    }
  }
}

function drawnIn(row) {
  return new Map([...row.querySelectorAll(".syl")].map((each) => [each.dataset.for, wordsOf(each).textContent]));
}

function write(svg, row, note, slot) {
  const text = document.createElementNS(SVG, "text");
  const old = wordsOf(syllableIn(svg, slot));
  text.textContent = slot.text;
  text.setAttribute("x", old?.getAttribute("x") ?? centreOf(note));
  text.setAttribute("y", row.dataset.y);
  if (row.dataset.italic === "1") text.setAttribute("font-style", "italic");
  if (old) return old.replaceWith(text);
  const syllable = document.createElementNS(SVG, "g");
  syllable.setAttribute("class", "syl");
  syllable.dataset.for = slot.path;
  syllable.append(text);
  row.append(syllable);
}
