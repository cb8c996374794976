// A stream of server-sent events that knows when it has died, and opens itself again.

/** A beat comes each second. A cut cable closes no socket, so silence is the only sure sign. */
const SILENCE_MS = 2500;
/** How long a new stream may take to its first beat. */
const OPENING_MS = 8000;
const RETRY_MS = 1000;
/** While nobody is logged in, to notice a login from another tab. */
const IDLE_MS = 5000;

/**
 * @typedef {object} Follower
 * @property {(isLatest: () => boolean) => Promise<boolean>} prepare runs before each stream opens; false puts it off
 * @property {Record<string, (data: any, first: boolean) => void>} events by name; `beat` is one, and has a `time`
 * @property {() => void} lost
 */

/**
 * @param {string} path
 * @param {Follower} follower
 */
export function follow(path, follower) {
  /** @type {EventSource | null} */
  let stream = null;
  let timer = 0;
  let overdue = 0;
  let attempt = 0;
  // By the wall clock, since timers and the monotonic clock stand still while a phone sleeps.
  let deadline = Infinity;

  function close() {
    attempt++;
    clearTimeout(timer);
    clearTimeout(overdue);
    stream?.close();
    stream = null;
    deadline = Infinity;
  }

  function lose() {
    close();
    timer = setTimeout(open, RETRY_MS);
    follower.lost();
  }

  /** @param {number} ms */
  function expectWithin(ms) {
    clearTimeout(timer);
    timer = setTimeout(lose, ms);
    deadline = Date.now() + ms;
  }

  async function open() {
    close();
    const mine = attempt;
    overdue = setTimeout(follower.lost, SILENCE_MS);
    const ready = await follower.prepare(() => mine === attempt).catch(() => null);
    if (mine !== attempt) return;
    if (ready === null) return lose();
    if (!ready) {
      close();
      timer = setTimeout(open, IDLE_MS);
      return;
    }
    stream = new EventSource(path);
    stream.onerror = lose;
    expectWithin(OPENING_MS);
    let leastLagMs = Infinity;
    for (const [name, listener] of Object.entries(follower.events)) {
      let first = true;
      stream.addEventListener(name, (event) => {
        // Events that waited in a buffer during a sleep are stale.
        if (Date.now() > deadline) return lose();
        const data = JSON.parse(event.data);
        if (name === 'beat') {
          // A link that is too slow keeps the beats coming, each later than the last.
          const lagMs = Date.now() - Date.parse(data.time);
          leastLagMs = Math.min(leastLagMs, lagMs);
          if (lagMs - leastLagMs > SILENCE_MS) return lose();
          clearTimeout(overdue);
          expectWithin(SILENCE_MS);
        }
        listener(data, first);
        first = false;
      });
    }
  }

  /** Drops the stream if its time ran out while no timer could fire. */
  function check() {
    if (Date.now() > deadline) lose();
  }

  document.addEventListener('visibilitychange', check);
  document.addEventListener('resume', check);
  window.addEventListener('pageshow', check);
  void open();
  return { check, reopen: open };
}
