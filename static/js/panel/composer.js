/** Writing a comment on the selected notes, or a suggestion for the line that the caret is in. */

import { afterPause } from "../ui/timing.js";
import { toast } from "../ui/toast.js";
import { openTab } from "./tabs.js";

const SYLLABLE = /(?:\\.|[^ \n\-_@])+/g;
const UNSENT = "Send or cancel the suggestion that you have begun first.";

/**
 * @param {import("../editor.js").Editor} editor
 * @returns {{comment: () => void, suggest: () => void}}
 */
export function setUpComposer({ session, server, systems, notes, caret }) {
  const form = document.getElementById("composer");
  const { new: words, text } = form.elements;
  const [about, suggesting, picture, mistake] = ["[data-about]", ".suggesting", ".proposal", ".mistake"].map((part) =>
    form.querySelector(part),
  );
  /** What the form is about: the server's page for it, and the values that do not change. */
  let subject = null;
  /** Characters typed under the notes while the line is being fetched. */
  let typedMeanwhile = null;

  function open(name, values) {
    const { lyric, path, line } = caret.place;
    subject = { address: `lyrics/${lyric}/${name}`, values: { line, ...values } };
    about.textContent = `${name === "suggest" ? "Suggesting" : "Comment"}: ${session.lyric(lyric).name}, ${notes.describe(path, line)}`;
    suggesting.hidden = name !== "suggest";
    form.hidden = false;
    mistake.textContent = "";
    picture.replaceChildren();
    systems.mark("composer", name === "suggest" ? [] : caret.selection.map((each) => ({ lyric, path: each, line })));
    openTab("comments");
  }

  const holdsUnsent = () => subject !== null && !suggesting.hidden && words.value !== subject.values.old;

  function comment() {
    if (!caret.place) return toast("Click a syllable first, and Shift+click another for a stretch.");
    if (holdsUnsent()) return toast(UNSENT);
    open("comment", { notes: caret.selection.join(" ") });
    text.focus();
  }

  async function suggest({ move } = {}) {
    if (!caret.place) return toast("Click a syllable of the line that you would change.");
    const { lyric, path, line } = caret.place;
    typedMeanwhile ??= "";
    try {
      const row = await server.json(`lyrics/${lyric}/suggest`, { path, line });
      const resumed =
        subject?.values.notes === row.notes &&
        subject.values.line === line &&
        subject.address.includes(`${lyric}/suggest`);
      if (!resumed && holdsUnsent()) throw new Error(UNSENT);
      if (!resumed) words.value = row.text;
      open("suggest", { notes: row.notes, old: row.text });
      words.focus();
      // The box may already differ from the line, so the syllable is found by counting.
      const index = [...row.text.slice(0, row.span[0]).matchAll(SYLLABLE)].length;
      const own = [...words.value.matchAll(SYLLABLE)][index];
      if (own) words.setSelectionRange(own.index, own.index + own[0].length);
      if (typedMeanwhile) words.setRangeText(typedMeanwhile, words.selectionStart, words.selectionEnd, "end");
      preview(move);
    } catch (error) {
      toast(error.message);
    }
    typedMeanwhile = null;
  }

  async function preview(move) {
    if (!subject || suggesting.hidden) return;
    const asked = words.value;
    try {
      const answer = await server.post(subject.address, {
        ...subject.values,
        new: asked,
        at: words.selectionStart,
        ...(move && { move }),
      });
      if (words.value !== asked) return;
      picture.innerHTML = answer.picture;
      mistake.textContent = "";
      if (move)
        Object.assign(words, { value: answer.text, selectionStart: answer.at - 1, selectionEnd: answer.at - 1 });
    } catch (error) {
      mistake.textContent = error.message;
    }
  }

  const moveFor = ({ key, altKey }) => altKey && { ArrowLeft: "earlier", ArrowRight: "later" }[key];

  // For someone who may suggest but not edit, typing under the notes is suggesting.
  caret.input.addEventListener(
    "keydown",
    (event) => {
      const letter = [...event.key].length === 1 && !event.ctrlKey && !event.metaKey && !event.altKey;
      const erases = event.key === "Backspace" || event.key === "Delete";
      const starts = moveFor(event) || erases || (letter && (event.key !== " " || typedMeanwhile !== null));
      if (session.mayEdit || !session.mayReview || !starts) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      const fetching = typedMeanwhile !== null;
      if (letter) typedMeanwhile = (typedMeanwhile ?? "") + event.key;
      if (!fetching) suggest({ move: moveFor(event) });
    },
    true,
  );

  caret.input.addEventListener("paste", ({ clipboardData }) => {
    if (session.mayEdit || !session.mayReview) return;
    typedMeanwhile = clipboardData.getData("text/plain").replace(/\s+/g, " ").trim();
    suggest();
  });

  words.addEventListener(
    "input",
    afterPause(250, () => preview()),
  );
  words.addEventListener("keydown", (event) => {
    if (event.isComposing || (!moveFor(event) && event.key !== "Enter")) return;
    event.preventDefault();
    if (moveFor(event)) preview(moveFor(event));
    else text.focus();
  });
  form.addEventListener("click", ({ target }) => {
    if (!target.dataset.move) return;
    words.focus();
    preview(target.dataset.move);
  });
  form.addEventListener("reset", () => {
    subject = null;
    form.hidden = true;
    systems.mark("composer", []);
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    form.inert = true;
    try {
      const { thread } = await session.command(subject.address, {
        ...subject.values,
        new: words.value,
        text: text.value,
        send: "",
      });
      form.reset();
      form.dispatchEvent(new CustomEvent("sent", { detail: thread, bubbles: true }));
    } catch (error) {
      mistake.textContent = error.message;
    }
    form.inert = false;
  });

  return { comment, suggest: () => suggest() };
}
