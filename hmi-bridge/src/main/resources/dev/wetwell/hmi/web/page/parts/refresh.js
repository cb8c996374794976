// Keeps a view supplied from the server: one request at a time, and none once the view has gone.
import { reasonOf } from './api.js';

const RETRY_MS = 3000;

/**
 * @template Answer
 * @param {import('../types.js').App} app
 * @param {object} job
 * @param {() => Promise<Answer>} job.load
 * @param {(answer: Answer) => void} job.show
 * @param {(reason: string) => void} job.fail it is tried again
 * @param {() => number | null} job.everyMs null for what does not change
 */
export function refreshing(app, { load, show, fail, everyMs }) {
  let timer = 0;
  let loading = false;
  let outdated = false;
  let stopped = false;

  /** An answer that is on its way is dropped, since it answers an earlier query. */
  async function now() {
    clearTimeout(timer);
    outdated = loading;
    if (loading || stopped) return;
    loading = true;
    /** @type {number | null} */
    let waitMs = RETRY_MS;
    try {
      const answer = await load();
      if (!stopped && !outdated) show(answer);
      waitMs = everyMs();
    } catch (error) {
      if (!stopped && !outdated) fail(reasonOf(error));
    }
    loading = false;
    if (outdated) void now();
    else if (waitMs !== null && !stopped) timer = setTimeout(whenSeen, waitMs);
  }

  function whenSeen() {
    if (document.hidden) timer = setTimeout(whenSeen, 1000);
    else void now();
  }

  // A view is mounted before the first points come, and a lost link leaves it behind.
  let wasStale = app.stale;
  let hadPoints = app.points.size > 0;
  const unfollow = app.onPoints(() => {
    if ((wasStale && !app.stale) || (!hadPoints && app.points.size > 0)) void now();
    wasStale = app.stale;
    hadPoints = app.points.size > 0;
  });

  timer = setTimeout(now);
  return {
    now,
    stop() {
      stopped = true;
      unfollow();
      clearTimeout(timer);
    },
  };
}
