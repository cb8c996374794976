// The pumps' work day by day: bars for each pump, and the same as a table.
import { el, svg } from '../../parts/dom.js';
import { hours, quantity } from '../../parts/format.js';

/** @typedef {{starts: number, run_hours: number, pumped: number}} Duty */
/** @typedef {{day: string, pumped_uncertain: boolean, overflows: number, overflow_hours: number, overflow_volume: number, pumps: Record<string, Duty | undefined>}} Day */
/**
 * @typedef {object} Statistics
 * @property {boolean} recorded
 * @property {string} first
 * @property {string} last
 * @property {string} today
 * @property {string} flow_unit
 * @property {string} volume_unit
 * @property {boolean} pumped_uncertain
 * @property {(Duty & {id: string, role: string, rated_capacity: number, measured_capacity: number | null, replaced: string | null})[]} pumps
 * @property {Day[]} days
 */

const DAY_MS = 86_400_000;

/** @type {[keyof Duty, string][]} */
const MEASURES = [['run_hours', 'Run time'], ['starts', 'Starts'], ['pumped', 'Pumped']];

/**
 * @param {string} day as in 2026-01-31
 * @param {number} by
 */
export function shiftDay(day, by) {
  return new Date(Date.parse(day) + by * DAY_MS).toISOString().slice(0, 10);
}

/** @param {(id: string) => string} label of a pump */
export function byDay(label) {
  let measure = MEASURES[0][0];
  /** @type {Statistics | null} */
  let shown = null;
  const buttons = MEASURES.map(([key, word]) => el('button', { type: 'button', onclick: () => draw(key) }, word));
  const bars = el('div', { class: 'pump-days' });
  const scroller = el('div', { class: 'pump-table', tabindex: 0, role: 'group', 'aria-label': 'Figures by day' });
  const element = el('section', { class: 'card live', hidden: true },
    el('div', { class: 'toolbar' }, el('h2', null, 'By day'), buttons), bars,
    el('details', null, el('summary', null, 'As a table'), scroller));

  /** @param {keyof Duty} wanted */
  function draw(wanted) {
    measure = wanted;
    buttons.forEach((button, index) => button.setAttribute('aria-pressed', String(MEASURES[index][0] === measure)));
    if (!shown) return;
    bars.replaceChildren(...barRows(shown, measure, label));
    scroller.replaceChildren(table(shown, measure, label));
  }

  return {
    element,
    /** @param {Statistics} statistics */
    show(statistics) {
      shown = statistics;
      element.hidden = false;
      draw(measure);
    },
  };
}

/**
 * @param {number} value
 * @param {keyof Duty} measure
 * @param {string} volumeUnit
 * @param {boolean} uncertain
 */
function figure(value, measure, volumeUnit, uncertain) {
  if (measure === 'pumped') return (uncertain && value > 0 ? '≈ ' : '') + quantity(value, volumeUnit);
  return measure === 'run_hours' ? hours(value) : quantity(value, '');
}

/**
 * All rows have one scale. A day with a record has at least a line, and one without has none.
 * @param {Statistics} statistics
 * @param {keyof Duty} measure
 * @param {(id: string) => string} label
 */
function barRows({ pumps, days, first, last, volume_unit, pumped_uncertain }, measure, label) {
  if (days.length === 0) return [el('p', { class: 'note' }, 'Nothing was recorded on these days.')];
  const place = (/** @type {string} */ day) => (Date.parse(day) - Date.parse(first)) / DAY_MS;
  const count = place(last) + 1;
  const most = Math.max(...days.flatMap((day) => pumps.map(({ id }) => day.pumps[id]?.[measure] ?? 0)));
  const width = count > 100 ? 1 : 0.8;
  const rows = pumps.flatMap(({ id }) => [
    el('span', null, label(id)),
    svg('svg', { viewBox: `0 0 ${count} 40`, preserveAspectRatio: 'none', 'aria-hidden': true }, days.map((day) => {
      const value = day.pumps[id]?.[measure] ?? 0;
      const height = Math.max(1, (40 * value) / (most || 1));
      return svg('rect', { x: place(day.day) + (1 - width) / 2, y: 40 - height, width, height },
        svg('title', null, `${day.day}: ${figure(value, measure, volume_unit, day.pumped_uncertain)}`));
    })),
  ]);
  const spills = days.filter((day) => day.overflows > 0 || day.overflow_hours > 0);
  const sum = (/** @type {'overflows' | 'overflow_hours' | 'overflow_volume'} */ key) => spills.reduce((all, day) => all + day[key], 0);
  return [
    ...rows,
    el('div', { class: 'note pump-dates' }, el('span', null, first), el('span', null, last)),
    el('p', { class: 'note' }, `The tallest bar is ${figure(most, measure, volume_unit, pumped_uncertain)}. Days with a record: ${days.length} of ${count}.`),
    ...(spills.length === 0 ? [] : [el('p', { class: 'problem' },
      `Overflows: ${sum('overflows')}, for ${hours(sum('overflow_hours'))} and about ${quantity(sum('overflow_volume'), volume_unit)}.`)]),
  ];
}

/**
 * @param {Statistics} statistics
 * @param {keyof Duty} measure
 * @param {(id: string) => string} label
 */
function table({ pumps, days, volume_unit }, measure, label) {
  return el('table', null,
    el('thead', null, el('tr', null, el('th', { scope: 'col' }, 'Day'), pumps.map(({ id }) => el('th', { scope: 'col' }, label(id))))),
    el('tbody', null, days.map((day) => el('tr', null,
      el('th', { scope: 'row' }, day.day, day.overflows > 0 && el('b', null, ' overflow')),
      pumps.map(({ id }) => el('td', null, figure(day.pumps[id]?.[measure] ?? 0, measure, volume_unit, day.pumped_uncertain))))).reverse()));
}
