// The recent level, with its setpoints, the pumps' runs and the alarms.
import { chart } from './chart.js';
import { el, setText } from './dom.js';
import { duration, known } from './format.js';
import { refreshing } from './refresh.js';
import { LEVEL, lanesOf, loadTrends, marksOf, runPoints } from './trend-data.js';

/** @typedef {import('../types.js').App} App */
/** @typedef {import('./chart.js').Span} Span */

const EVERY_MS = 5000;

/**
 * @param {HTMLElement} root
 * @param {App} app
 * @param {number} seconds
 * @param {number} [height] of the level's part, in px
 * @returns {() => void} its teardown
 */
export function levelTrend(root, app, seconds, height = 130) {
  const label = `The level in ${app.station.level_unit}, and the pumps' runs, over the last ${duration(seconds)}`;
  const drawing = chart(root, { label, zone: app.station.time_zone, height });
  const note = el('p', { class: 'note', hidden: true });
  root.append(note);
  const points = [LEVEL, ...runPoints(app).map((run) => run.point)];
  const seen = new Map(points.map((point) => [point, /** @type {Span[]} */ ([])]));

  /** @param {string} text */
  function say(text) {
    setText(note, text);
    note.hidden = !text;
  }

  const refresh = refreshing(app, {
    load: () => loadTrends(app, points, seconds, null, root.clientWidth),
    show(answer) {
      const trends = answer.recorded ? answer : withSeen(app, answer, seen);
      drawing.show({
        ...trends,
        lines: [{ label: 'Level', spans: trends.spans(LEVEL) }],
        marks: marksOf(app, trends),
        lanes: lanesOf(app, trends),
      });
      say(answer.recorded ? '' : 'The station keeps no history, so this begins when the view is opened.');
    },
    fail: (reason) => say(`The trend is not up to date. ${reason}`),
    everyMs: () => EVERY_MS,
  });
  return () => {
    refresh.stop();
    drawing.destroy();
    note.remove();
  };
}

/**
 * Adds the present values to those seen before, to stand in for a history.
 * @param {App} app
 * @param {import('./trend-data.js').Trends} empty
 * @param {Map<string, Span[]>} seen
 */
function withSeen(app, empty, seen) {
  for (const [point, before] of seen) {
    const spans = before.filter((span) => span[1] > empty.from && span[1] < empty.to);
    const now = app.stale ? null : known(app.points.get(point));
    const end = spans.at(-1)?.[1] ?? -Infinity;
    const from = empty.to - end < 1.9 * EVERY_MS ? end : empty.to - 1000;
    if (now !== null) spans.push([from, empty.to, Number(now), Number(now), Number(now)]);
    seen.set(point, spans);
  }
  return { ...empty, spans: (/** @type {string} */ point) => seen.get(point) ?? [] };
}
