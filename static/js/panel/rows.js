import { newId } from "../sync/replica.js";
import { moveClass } from "../ui/dom.js";
import { oneAtATime } from "../ui/timing.js";
import { toast } from "../ui/toast.js";

const REST_MILLISECONDS = 200;

/** The poem, a row at a time. Typing in a row changes that row's notes and no others. */
export class Rows {
  /** Goes up whenever an answer that is on its way would be out of date. */
  version = 0;
  #editor;
  #body;
  #refresh;
  #lyric = "";
  /** The note after which the next row should get the focus, once Enter has made that row. */
  #focusAfter = null;

  /** @param {import("../editor.js").Editor} editor */
  constructor(editor, body, refresh) {
    this.#editor = editor;
    this.#body = body;
    this.#refresh = refresh;
    const inRow = (handler) => (event) => {
      const row = event.target.closest(".poem-row");
      if (row) handler(row, event);
    };
    body.addEventListener(
      "mousedown",
      inRow((row, event) => this.#pressed(row, event)),
    );
    body.addEventListener(
      "input",
      inRow((row, event) => event.isComposing || this.#typed(row, event.data)),
    );
    body.addEventListener(
      "compositionend",
      inRow((row) => this.#typed(row)),
    );
    body.addEventListener(
      "keydown",
      inRow((row, event) => this.#key(row, event)),
    );
    body.addEventListener(
      "keyup",
      inRow((row) => this.#pointAtStaff(row)),
    );
    body.addEventListener(
      "click",
      inRow((row) => this.#pointAtStaff(row)),
    );
    body.addEventListener(
      "focusin",
      inRow((row) => this.#entered(row)),
    );
    body.addEventListener(
      "focusout",
      inRow(() => setTimeout(refresh)),
    );
    editor.caret.on("move", () => this.#showCaret(true));
    editor.session.on("online", this.#send);
    editor.session.on("edits", (edits) => {
      // After an undo the row in hand no longer says what the box does, whoever asked for it.
      const row = this.#focused;
      if (row && edits.some((edit) => edit.kind !== "edit")) row.dataset.answer = "\n";
    });
    addEventListener("beforeunload", (event) => body.querySelector(".unsent") && event.preventDefault());
  }

  get query() {
    const row = this.#focused;
    if (!row || this.#lyric !== this.#editor.choice.editing) return {};
    const notes = row.dataset.notes.split(" ");
    return { line: row.dataset.line, first: notes[0], last: notes.at(-1) };
  }

  /** Put the server's rows in place, around any that the user is in or that has text still to send. */
  show(fresh, lyric) {
    const keeping =
      lyric === this.#lyric ? [...this.#body.querySelectorAll(".poem-row:is(:focus-within, .unsent)")] : [];
    this.#lyric = lyric;
    const rows = [...fresh.children];
    for (const row of rows) row.dataset.lyric = lyric;
    for (const kept of keeping) {
      const index = this.#indexFor(kept, rows);
      const same = rows[index]?.dataset.line === kept.dataset.line && this.#startsWithin(rows[index], kept);
      if (same) this.#update(kept, rows[index]);
      rows.splice(index, same ? 1 : 0, kept);
    }
    for (const old of [...this.#body.childNodes]) if (!keeping.includes(old)) old.remove();
    rows.forEach((row, index) => {
      if (this.#body.children[index] !== row) this.#body.insertBefore(row, this.#body.children[index]);
    });
    this.#showCaret(false);
    if (this.#focusAfter && !this.#focusAfter.classList.contains("unsent"))
      this.#focus(this.#focusAfter.nextElementSibling, 0);
  }

  get #focused() {
    return this.#body.querySelector(".poem-row:focus-within");
  }

  #startsWithin(row, other) {
    return other.dataset.notes.split(" ").includes(row.dataset.notes.split(" ")[0]);
  }

  /** Where a kept row belongs among the new ones. */
  #indexFor(kept, rows) {
    const same = rows.findIndex((row) => row.dataset.line === kept.dataset.line && this.#startsWithin(row, kept));
    return same >= 0 ? same : Math.min([...this.#body.children].indexOf(kept), rows.length);
  }

  #update(row, fresh) {
    for (const part of [".shown", ".count"]) row.querySelector(part).replaceWith(fresh.querySelector(part));
    const box = row.querySelector("textarea");
    const { value } = fresh.querySelector("textarea");
    if (row.classList.contains("unsent") || box.value !== box.defaultValue) return;
    // Our own words come back tidied. Only somebody else's change, or a new row, replaces what is in the box.
    const ours = row.dataset.answer === undefined || row.dataset.answer === value;
    row.dataset.answer = value;
    if (ours && !box.value.includes("\n")) return;
    const at = box.selectionStart;
    Object.assign(box, { defaultValue: value, value });
    box.setSelectionRange(at, at);
    Object.assign(row.dataset, fresh.dataset);
  }

  #entered(row) {
    this.version++;
    row.dataset.step = newId();
    row.dataset.answer ??= row.querySelector("textarea").defaultValue;
  }

  #typed(row, typed) {
    if (!row.classList.contains("unsent")) row.dataset.base = this.#editor.session.replica.seq;
    // As on the staff, a syllable at a time is undone.
    if (/[\s-]/.test(typed ?? "")) row.dataset.step = newId();
    row.classList.add("unsent");
    this.version++;
    this.#send();
  }

  #send = oneAtATime(async () => {
    for (const row of this.#body.querySelectorAll(".poem-row.unsent")) {
      const box = row.querySelector("textarea");
      const { lyric, line, notes, endsLine, step, base } = row.dataset;
      const ended = (text) => text + (endsLine === "true" ? "\n" : "");
      const text = box.value;
      try {
        const values = { line, notes, step, base, old: ended(box.defaultValue), new: ended(text) };
        row.dataset.notes = (await this.#editor.session.command(`lyrics/${lyric}/row`, values)).notes;
      } catch (error) {
        toast(error.message);
        continue;
      }
      const { value, selectionStart, selectionEnd } = box;
      box.defaultValue = text;
      if (box.value !== value) Object.assign(box, { value, selectionStart, selectionEnd });
      delete row.dataset.answer;
      row.classList.toggle("unsent", value !== text);
      this.version++;
      this.#refresh();
    }
  }, REST_MILLISECONDS);

  #key(row, event) {
    const box = event.target;
    if (event.isComposing) return;
    if (event.key === "Escape") this.#editor.caret.focus();
    if (event.key === "Enter" && !box.readOnly) {
      event.preventDefault();
      const atEnd = !box.value.slice(box.selectionEnd).trim();
      if (atEnd && row.dataset.endsLine === "true" && row.nextElementSibling && !row.classList.contains("unsent")) {
        return this.#focus(row.nextElementSibling, 0);
      }
      box.setRangeText("\n", box.selectionStart, box.selectionEnd, "end");
      this.#focusAfter = row;
      this.#typed(row);
    }
    const single = box.offsetHeight < 2 * Number.parseFloat(getComputedStyle(box).lineHeight);
    const up = event.key === "ArrowUp" && (single || box.selectionStart === 0);
    const down = event.key === "ArrowDown" && (single || box.selectionEnd === box.value.length);
    if (up || down) {
      event.preventDefault();
      this.#focus(up ? row.previousElementSibling : row.nextElementSibling, box.selectionStart);
    }
  }

  #pressed(row, event) {
    if (!event.target.closest(".shown")) return;
    event.preventDefault();
    const syllable = event.target.closest("[data-at]");
    this.#focus(row, syllable ? Number(syllable.dataset.at) + syllable.textContent.length : Infinity);
    this.#pointAtStaff(row);
  }

  #focus(row, at) {
    this.#focusAfter = null;
    const box = row?.querySelector("textarea");
    box?.focus();
    box?.setSelectionRange(Math.min(at, box.value.length), Math.min(at, box.value.length));
  }

  /** The staff follows the text cursor. */
  #pointAtStaff(row) {
    const { caret } = this.#editor;
    if (row !== this.#focused) return;
    const at = row.querySelector("textarea").selectionStart;
    const syllable = [...row.querySelectorAll("[data-for]")].findLast((each) => each.dataset.at <= at);
    const [path, line] = [syllable?.dataset.for ?? row.dataset.notes.split(" ")[0], Number(row.dataset.line)];
    if (caret.place?.path !== path || caret.place.line !== line) caret.moveTo(path, line, { focus: false });
  }

  /** And the text follows the staff. */
  #showCaret(reveal) {
    const { place } = this.#editor.caret;
    const syllable = place && this.#body.querySelector(`[data-line="${place.line}"] [data-for="${place.path}"]`);
    moveClass(this.#body, "current", [syllable]);
    if (reveal) syllable?.scrollIntoView({ block: "nearest" });
  }
}
