/**
 * Unconfirmed edits in the browser's storage, each under a key of its own, so that tabs never
 * overwrite each other's. Where storage is off or full they last as long as the page does.
 * @returns {import("./replica.js").Shelf & {failed: boolean}}
 */
export function shelfFor(kind, user, score) {
  const prefix = `lyricsite ${kind} ${user} ${score} `;
  const shelf = {
    failed: false,
    list: () =>
      attempt(() =>
        Object.keys(localStorage)
          .filter((key) => key.startsWith(prefix))
          .map((key) => JSON.parse(localStorage[key])),
      ) ?? [],
    put: (edit) => attempt(() => localStorage.setItem(prefix + edit.id, JSON.stringify(edit))),
    remove: (id) => attempt(() => localStorage.removeItem(prefix + id)),
  };
  function attempt(action) {
    try {
      return action();
    } catch {
      shelf.failed = true;
    }
  }
  return shelf;
}
