/** A function that runs `action` once the calls to it have paused. */
export function afterPause(milliseconds, action) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}

/**
 * A function that runs `action` one at a time, resting between runs. Calls made meanwhile
 * become a single further run, so the last request is always served and stale ones never are.
 */
export function oneAtATime(action, restMilliseconds = 0) {
  let running = null;
  let again = false;
  async function run() {
    try {
      do {
        again = false;
        await action();
        if (restMilliseconds) await new Promise((resume) => setTimeout(resume, restMilliseconds));
      } while (again);
    } finally {
      running = null;
    }
  }
  return () => {
    again = true;
    running ??= run();
    return running;
  };
}
