// Asks the history for trends, and makes the level's picture of them.
import { known } from './format.js';

/** @typedef {import('../types.js').App} App */
/** @typedef {import('./chart.js').Span} Span */
/** @typedef {{time: number, alarm: string, priority: string, text: string, count: number}} Alarm */
/** @typedef {{value: number, from: string, to: string}} Peak */
/**
 * @typedef {object} Trends
 * @property {boolean} recorded
 * @property {number} from
 * @property {number} to
 * @property {(point: string) => Span[]} spans
 * @property {(point: string) => Peak | null} peak
 * @property {Alarm[]} alarms
 * @property {string | null} alarmsUnreadBefore
 */

export const LEVEL = 'well/level';
const SIMULATED = 'well/level_simulated';

/**
 * @param {App} app
 * @param {string[]} points
 * @param {number} seconds
 * @param {number | null} to null for now
 * @param {number} width of the chart, in px
 * @returns {Promise<Trends>}
 */
export async function loadTrends(app, points, seconds, to, width) {
  const spans = Math.round(Math.min(Math.max(width / 1.5, 100), 1000));
  const range = new URLSearchParams({ seconds: String(Math.round(seconds)) });
  if (to !== null) range.set('to', new Date(to).toISOString());
  const ids = encodeURIComponent(points.join(','));
  const answer = await app.get(`/api/v1/trends?points=${ids}&${range}&spans=${spans}`);
  range.set('to', answer.to);
  const alarms = await app.get(`/api/v1/trends/alarms?${range}&marks=${Math.ceil(spans / 10)}`);
  /** @type {{point: string, spans: Span[], peak: Peak | null}[]} */
  const series = answer.series;
  return {
    recorded: answer.recorded,
    from: Date.parse(answer.from),
    to: Date.parse(answer.to),
    spans: (point) => series.find((each) => each.point === point)?.spans ?? [],
    peak: (point) => series.find((each) => each.point === point)?.peak ?? null,
    alarms: alarms.marks.map((/** @type {{time: string}} */ mark) => ({ ...mark, time: Date.parse(mark.time) })),
    alarmsUnreadBefore: alarms.unread_before,
  };
}

/**
 * The setpoints that the level is read against, the most important first.
 * @param {App} app
 */
export function levelMarks(app) {
  const stages = Array.from({ length: app.station.stages }, (_, index) => index + 1);
  // More lines than these would hide the level.
  const marked = stages.length > 3 ? [1, stages.length] : stages;
  /** @param {string} edge @param {string} word */
  const ofStages = (edge, word) => marked.map((stage) => {
    const point = `stages/${stage}/${edge}`;
    return {
      point: app.points.has(`${point}_in_force`) ? `${point}_in_force` : point,
      label: stages.length > 1 ? `${word} ${stage}` : word,
      limit: false,
    };
  });
  return [
    { point: 'alarms/high_level/level', label: 'High', limit: true },
    ...ofStages('start', 'Start'),
    ...ofStages('stop', 'Stop'),
    { point: 'control/speed/level', label: 'Held', limit: false },
    { point: 'alarms/low_level/level', label: 'Low', limit: true },
  ].filter((mark) => app.points.has(mark.point));
}

/**
 * @param {App} app
 * @param {(app: App, id: string) => string} labelOf a pump; by default its id, which takes the least room
 */
export function runPoints(app, labelOf = (_, id) => id) {
  const runs = app.station.pumps.map((pump) => ({ point: `pumps/${pump.id}/running`, label: labelOf(app, pump.id) }));
  return app.points.has(SIMULATED) ? [...runs, { point: SIMULATED, label: 'Test' }] : runs;
}

/**
 * Each setpoint as it was at the time, or else as it is. The overflow is marked once the water has
 * been half way to it from the highest of them, so that it does not flatten every calm day.
 * @param {App} app
 * @param {Trends} trends
 * @returns {import('./chart.js').Mark[]}
 */
export function marksOf(app, trends) {
  const marks = levelMarks(app).map(({ point, label, limit }) => {
    const spans = trends.spans(point);
    return { label, limit, value: known(app.points.get(point)) ?? undefined, spans };
  });
  const { overflow } = app.station.well;
  const highest = Math.max(...marks.map((mark) => mark.value ?? -Infinity));
  const near = marks.length > 0 && trends.spans(LEVEL).some((span) => span[4] >= (highest + overflow) / 2);
  return [
    ...(near ? [{ label: 'Overflow', limit: true, value: overflow }] : []),
    ...marks.map(({ spans, value, ...mark }) => (spans.length ? { ...mark, spans } : { ...mark, value })),
  ];
}

/**
 * @param {App} app
 * @param {Trends} trends
 * @param {(app: App, id: string) => string} [labelOf] a pump
 */
export function lanesOf(app, trends, labelOf) {
  return runPoints(app, labelOf)
    .filter(({ point }) => point !== SIMULATED || trends.spans(point).some((span) => span[4] > 0))
    .map(({ point, label }) => ({ label, spans: trends.spans(point) }));
}
