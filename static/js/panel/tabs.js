/** The side panel's tabs. A panel that comes into view gets a "shown" event. */

const tabs = [...document.querySelectorAll("[role=tab]")];

function select(chosen) {
  for (const tab of tabs) {
    const panel = document.getElementById(tab.getAttribute("aria-controls"));
    Object.assign(tab, { ariaSelected: String(tab === chosen), tabIndex: tab === chosen ? 0 : -1 });
    panel.hidden = tab !== chosen;
    if (tab === chosen) panel.dispatchEvent(new Event("shown"));
  }
}

/** Bring a tab into view, and the panel with it. */
export function openTab(name) {
  if (document.getElementById("panel").hidden) document.querySelector("[data-command=panel]").click();
  select(document.getElementById(`show-${name}`));
}

tabs.forEach((tab, index) => {
  tab.addEventListener("click", () => select(tab));
  tab.addEventListener("keydown", ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    const next = step && tabs.at((index + step) % tabs.length);
    if (!next) return;
    select(next);
    next.focus();
  });
});
