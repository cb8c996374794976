// The station's incident records, newest first.
import { Failure } from '../../parts/api.js';
import { el, setText } from '../../parts/dom.js';
import { dateTime, duration, words } from '../../parts/format.js';
import { refreshing } from '../../parts/refresh.js';

/** @typedef {import('./types.js').Listing} Listing */

const NOT_KEPT = 'This station keeps no incident records. It does when it controls the pumps and has a data folder.';
const NONE_YET = 'There is no incident record. One is made at each high water, overflow or failure of a pump.';
/** A record reaches the disk a moment after what it holds. */
const LATE_MS = 5000;

/**
 * @param {HTMLElement} root
 * @param {import('../../types.js').App} app
 * @param {number} at a time whose record is wanted, or NaN
 * @param {(name: string) => void} found
 * @returns {() => void} its teardown
 */
export function recordList(root, app, at, found) {
  const zone = app.station.time_zone;
  const problem = el('p', { class: 'problem', role: 'status' });
  const missing = el('p', { class: 'card', hidden: true });
  const list = el('ul', { class: 'incident-list' });
  root.append(el('h2', null, 'Incidents'), problem, missing, list);
  let shown = '';

  return refreshing(app, {
    /** @returns {Promise<{incidents: Listing[]} | null>} */
    load: () => app.get('/api/v1/incidents').catch((error) => {
      if (error instanceof Failure && error.status === 404) return null;
      throw error;
    }),
    show(answer) {
      setText(problem, '');
      if (!answer) return root.replaceChildren(el('p', { class: 'card' }, NOT_KEPT));
      const covering = (/** @type {number} */ lateMs) =>
        answer.incidents.find(({ from, to }) => from && to && Date.parse(from) <= at && at <= Date.parse(to) + lateMs);
      const wanted = covering(0) ?? covering(LATE_MS);
      if (wanted) return found(wanted.name);
      if (JSON.stringify(answer) === shown) return;
      shown = JSON.stringify(answer);
      if (!Number.isNaN(at)) {
        missing.hidden = false;
        missing.replaceChildren(`No record covers ${dateTime(at, zone)}. The oldest records make room for new ones. `,
          el('a', { href: `#/trends?seconds=3600&to=${new Date(at + 1_800_000).toISOString()}` }, 'See the trends of that hour'));
      }
      const focused = document.activeElement?.getAttribute('href');
      list.replaceChildren(...(answer.incidents.length ? answer.incidents.map((each) => row(each, zone)) : [el('li', { class: 'card' }, NONE_YET)]));
      [...list.querySelectorAll('a')].find((link) => link.getAttribute('href') === focused)?.focus({ preventScroll: true });
    },
    fail: (reason) => setText(problem, `The list is not up to date. ${reason}`),
    everyMs: () => 5000,
  }).stop;
}

/**
 * @param {Listing} listing
 * @param {string} zone
 */
function row({ name, alarm, message, alarm_time: time, from, to, overflowed, problem }, zone) {
  const parts = time && from && to
    ? [el('b', null, dateTime(time, zone)), el('span', null, message ?? words(alarm ?? '')),
      el('span', { class: 'note' }, overflowed && el('b', { class: 'incident-spill' }, 'Overflow'),
        `${duration((Date.parse(to) - Date.parse(from)) / 1000)} recorded`)]
    : [el('b', null, 'It cannot be read'), el('span', null, name), el('span', { class: 'note incident-why' }, problem)];
  return el('li', null, el('a', { class: 'card', href: `#/incidents?record=${encodeURIComponent(name)}` }, parts));
}
