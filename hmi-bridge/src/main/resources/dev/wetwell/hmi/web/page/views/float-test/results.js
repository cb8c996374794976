// A card for each float: what the test under way has seen of it, or else its last result.
import { el } from '../../parts/dom.js';
import { dateTime, known, quantity } from '../../parts/format.js';

/** @typedef {import('../../types.js').App} App */
/** @typedef {{time: string, at: number, rising: number | null, falling: number | null, error: number | null, finding: string}} Seen */
/** @typedef {{id: string, at: number, in_reach: boolean, seen: Seen | null, last: Seen | null}} Row */

/** @type {Record<string, string | undefined>} */
const FAILURES = {
  stayed_down: 'Failed: stayed down',
  stayed_up: 'Failed: stayed up',
  switched_high: 'Failed: switched too high',
  switched_low: 'Failed: switched too low',
};

/**
 * @param {App} app
 * @param {Row} row
 */
export function floatCard(app, row) {
  const unit = app.station.level_unit;
  const shown = row.seen ?? row.last;
  const failure = FAILURES[shown?.finding ?? ''];
  const role = app.station.floats.find((each) => each.id === row.id)?.role;
  const wet = known(app.points.get(`floats/${row.id}/wet`));
  const error = quantity(shown?.error, unit);
  const figures = [
    ['Set at', quantity(shown?.at ?? row.at, unit)],
    ['Rose at', quantity(shown?.rising, unit)],
    ['Dropped at', quantity(shown?.falling, unit)],
    ['Error', (shown?.error ?? 0) >= 0.005 ? `+${error}` : error],
  ];
  return el('section', { class: 'card', 'data-float': row.id },
    el('h3', {}, row.id, ' ', el('span', { class: 'note' }, `${role} float, now ${wet === null ? 'unread' : wet ? 'up' : 'down'}`)),
    el('p', { class: failure ? 'verdict problem' : 'verdict' }, failure ?? verdict(row),
      !row.seen && row.last && el('span', { class: 'note' }, ` ${dateTime(row.last.time, app.station.time_zone).replace(/(:\d\d):\d\d/, '$1')}`)),
    el('dl', {}, figures.map(([name, value]) => el('div', {}, el('dt', {}, name), el('dd', {}, value)))),
    !row.in_reach && el('p', { class: 'note' }, 'Out of the test’s reach: test it by hand.'),
    shown && shown.at !== row.at && el('p', { class: 'note' }, `The station file has since moved it to ${quantity(row.at, unit)}.`));
}

/** @param {Row} row */
function verdict({ seen, last }) {
  if (seen) return seen.error === null ? 'Has not switched in this test' : 'Within tolerance so far';
  return last ? 'Passed' : 'Never tested';
}
