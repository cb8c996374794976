// The journal's latest results of tests and calibrations, on one subject.
import { el } from './dom.js';
import { dateTime } from './format.js';
import { refreshing } from './refresh.js';

const EVERY_MS = 3000;
const SHOWN = 6;

/**
 * @param {import('../types.js').App} app
 * @param {string} title
 * @param {string} subject
 */
export function testResults(app, title, subject) {
  const list = el('div');
  const element = el('section', { class: 'card test-results' }, el('h2', {}, title), list);
  /** @param {string} text */
  const say = (text) => list.replaceChildren(el('p', { class: 'note' }, text));
  if (!app.session.name) {
    say('Log in to see them.');
    return { element, stop() {} };
  }
  const query = new URLSearchParams({ kinds: 'test', subject, limit: String(SHOWN) });
  let shown = '';
  const refresh = refreshing(app, {
    load: () => app.get(`/api/v1/journal?${query}`),
    /** @param {{entries: {time: string, text: string}[]}} answer */
    show({ entries }) {
      if (JSON.stringify(entries) === shown) return;
      shown = JSON.stringify(entries);
      if (entries.length === 0) say('None yet.');
      else list.replaceChildren(...entries.map(({ time, text }) => el('p', {}, el('span', { class: 'note' }, dateTime(time, app.station.time_zone)), el('br'), text)));
    },
    fail(reason) {
      shown = '';
      say(`The journal could not be read. ${reason}`);
    },
    everyMs: () => EVERY_MS,
  });
  return { element, stop: () => refresh.stop() };
}
