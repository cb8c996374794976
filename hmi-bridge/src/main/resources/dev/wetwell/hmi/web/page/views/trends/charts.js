// One chart for each unit, on one time axis and with one cursor.
import { chart } from '../../parts/chart.js';
import { el, setText } from '../../parts/dom.js';
import { dateTime, quantity } from '../../parts/format.js';
import { pumpLabel } from '../../parts/pump-name.js';
import { LEVEL, lanesOf, marksOf } from '../../parts/trend-data.js';

/** @typedef {import('./choice.js').Choice} Choice */
/** @typedef {import('../../parts/chart.js').Span} Span */
/** @typedef {import('../../parts/trend-data.js').Trends} Trends */

/**
 * @param {import('../../types.js').App} app
 * @param {(from: number, to: number) => void} onZoom
 */
export function charts(app, onZoom) {
  const zone = app.station.time_zone;
  const when = el('p', { class: 'trend-when' }, 'Reading the history…');
  const element = el('section', { class: 'card trend-charts' }, when);
  /** @type {{points: Choice[], values: HTMLElement[], peaks: HTMLElement[], drawing: ReturnType<typeof chart>}[]} */
  let panels = [];
  /** @type {import('../../parts/chart.js').Lane[]} */
  let lanes = [];
  /** @type {Trends | null} */
  let shown = null;
  /** @type {number | null} */
  let picked = null;
  let builtFor = '';

  /** @param {Choice[]} chosen */
  function build(chosen) {
    destroy();
    const numbers = chosen.filter((each) => each.type !== 'boolean');
    const groups = [...new Set(numbers.map((each) => each.unit))].map((unit) => numbers.filter((each) => each.unit === unit));
    element.replaceChildren(when);
    panels = (groups.length ? groups : [[]]).map((points, index) => {
      const values = points.map(() => el('b'));
      const peaks = points.map(() => el('span', { class: 'trend-peak' }));
      element.append(el('p', { class: 'trend-values' }, points.map(({ label }, place) => el('span', null, `${label} `, values[place], peaks[place]))));
      const label = `Trend of ${points.map((each) => each.label).join(', ') || 'flags'}. The arrow keys move a cursor.`;
      const height = points.length === 0 ? 1 : index === 0 ? tall() : 130;
      return { points, values, peaks, drawing: chart(element, { label, zone, height, onZoom, onPick }) };
    });
  }

  /** @param {number | null} time */
  function onPick(time) {
    picked = time;
    read();
  }

  function read() {
    const trends = shown;
    if (!trends) return;
    const time = picked !== null && picked >= trends.from && picked <= trends.to ? picked : null;
    const on = lanes.filter((lane) => time !== null && spansAt(lane.spans, time).some((span) => span[4] > 0));
    const minute = (/** @type {number} */ moment) => dateTime(moment, zone).slice(0, 16);
    setText(when, time === null
      ? `${minute(trends.from)} to ${minute(trends.to)}`
      : dateTime(time, zone) + (on.length ? ` · ${on.map((lane) => lane.label).join(', ')} on` : ''));
    for (const { points, values, peaks, drawing } of panels) {
      drawing.pick(time);
      points.forEach(({ point, unit }, place) => {
        const spans = trends.spans(point);
        setText(values[place], extent(time === null ? spans : spansAt(spans, time), unit));
        setText(peaks[place], peakText(trends.peak(point), unit, zone));
      });
    }
  }

  function destroy() {
    panels.forEach(({ drawing }) => drawing.destroy());
    panels = [];
  }

  return {
    element,
    destroy,
    /**
     * @param {Trends} trends
     * @param {Choice[]} chosen
     */
    show(trends, chosen) {
      const wanted = [tall(), ...chosen.map((each) => each.point)].join();
      if (wanted !== builtFor) build(chosen);
      builtFor = wanted;
      shown = trends;
      const line = (/** @type {Choice} */ { point, label }) => ({ label, spans: trends.spans(point) });
      lanes = [...lanesOf(app, trends, pumpLabel), ...chosen.filter((each) => each.type === 'boolean').map(line)];
      panels.forEach(({ points, drawing }, index) => drawing.show({
        from: trends.from,
        to: trends.to,
        lines: points.map(line),
        fromZero: points[0]?.unit !== app.station.level_unit,
        marks: points.some((each) => each.point === LEVEL) ? marksOf(app, trends) : [],
        ...(index === 0 ? { lanes, alarms: trends.alarms } : {}),
      }));
      read();
    },
  };
}

/** The first chart's height: on the panel, on a phone, or on a desktop. */
function tall() {
  if (innerHeight < 540) return 170;
  return innerWidth < 640 ? 220 : 320;
}

/**
 * @param {Span[]} spans
 * @param {number} time
 */
function spansAt(spans, time) {
  return spans.filter(([from, to]) => from <= time && time <= to);
}

/**
 * An old record knows only the quarter of an hour.
 * @param {import('../../parts/trend-data.js').Peak | null} peak
 * @param {string} unit
 * @param {string} zone
 */
function peakText(peak, unit, zone) {
  if (!peak) return '';
  const [from, to] = [peak.from, peak.to].map((time) => dateTime(time, zone));
  const exact = Date.parse(peak.to) - Date.parse(peak.from) <= 60_000;
  return `Peak ${quantity(peak.value, unit)} ${exact ? `at ${from.slice(0, 16)}` : `between ${from.slice(0, 16)} and ${to.slice(11, 16)}`}`;
}

/**
 * From the least to the most, as in "0.60 to 1.42 m".
 * @param {Span[]} spans
 * @param {string} unit
 */
function extent(spans, unit) {
  if (spans.length === 0) return 'no record';
  const least = quantity(Math.min(...spans.map((span) => span[2])), unit);
  const most = quantity(Math.max(...spans.map((span) => span[4])), unit);
  return least === most ? most : `${least.split(' ')[0]} to ${most}`;
}
