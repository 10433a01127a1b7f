/** Work that is slow rests for so many times as long, so that it leaves the link to the figures. */
const REST = 4;

/**
 * Gives a function that starts the work unless it is running or has run lately. Nothing waits for it.
 * If it is given another key than last time, the work is due at once.
 * @param {number | (() => number)} everyMs @param {() => Promise<void>} work
 */
export function paced(everyMs, work) {
  let dueAt = 0;
  let isRunning = false;
  let lastKey = "";

  return (key = "") => {
    if (isRunning || (key === lastKey && performance.now() < dueAt)) return;
    const start = performance.now();
    [isRunning, lastKey] = [true, key];
    work()
      .catch(console.warn)
      .finally(() => {
        isRunning = false;
        const pause = typeof everyMs === "number" ? everyMs : everyMs();
        dueAt = start + Math.max(pause, (1 + REST) * (performance.now() - start));
      });
  };
}
