/** The pages that show a score without editing it: a version, a comparison, corrected music or a shared sheet. */

import { showLocalTimes } from "./ui/times.js";

const PIXELS_PER_UNIT = 0.42;

const systems = document.getElementById("systems");
if (systems) {
  const query = new URLSearchParams(location.search);
  query.set("width", Math.max(500, 100 * Math.round(systems.clientWidth / PIXELS_PER_UNIT / 100)));
  systems.addEventListener("htmx:afterSwap", () => {
    for (const system of systems.children) system.style.aspectRatio = system.firstChild ? "" : system.dataset.shape;
  });
  addEventListener("load", () => htmx.ajax("GET", `${location.pathname}?${query}`, systems));
}
document.getElementById("sides")?.addEventListener("change", ({ currentTarget }) => currentTarget.submit());
showLocalTimes(document);
