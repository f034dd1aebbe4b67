/** The Export dialog: downloads the file, and shows what its format could not carry. */

import { element } from "./dom.js";
import { causeIn, UNREACHABLE } from "./failures.js";

/** @param {import("../editor.js").Editor} editor */
export function listenForExport({ session }) {
  document.addEventListener("submit", async (event) => {
    const form = event.target;
    if (form.id !== "export") return;
    event.preventDefault();
    const [busy, mistake, warnings] = [".while-busy", "[data-mistake]", "[data-warnings]"].map((part) =>
      form.querySelector(part),
    );
    busy.classList.add("htmx-request");
    mistake.textContent = "";
    try {
      await session.saved();
      if (!form.querySelector(".for-print").checkVisibility()) form.elements.blanks.value = "";
      const said = await download(`${form.action}?${new URLSearchParams(new FormData(form))}`);
      Object.assign(warnings, { hidden: !said.length, textContent: ["Downloaded, but note:", ...said].join("\n") });
      if (!said.length) form.closest("dialog").close();
    } catch (error) {
      mistake.textContent = error instanceof TypeError ? UNREACHABLE : error.message;
    }
    busy.classList.remove("htmx-request");
  });
}

async function download(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(causeIn(await response.text()));
  const [, plain, encoded] = response.headers
    .get("Content-Disposition")
    .match(/filename="(.*)"|filename\*=utf-8''(.*)/);
  const href = URL.createObjectURL(await response.blob());
  element("a", { href, download: plain ?? decodeURIComponent(encoded) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return JSON.parse(response.headers.get("Lyricsite-Warnings") ?? "[]");
}
