/** Rewrite every `time` under `root` as the reader's clock showed it, with the date unless that is today. */
export function showLocalTimes(root) {
  for (const time of root.querySelectorAll("time")) {
    const moment = new Date(time.dateTime);
    const today = moment.toDateString() === new Date().toDateString();
    time.textContent = moment.toLocaleString(undefined, {
      timeStyle: "short",
      dateStyle: today ? undefined : "medium",
    });
  }
}
