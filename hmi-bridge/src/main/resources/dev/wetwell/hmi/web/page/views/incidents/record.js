// One incident record: its account, its timeline and its file.
import { Failure, get, reasonOf } from '../../parts/api.js';
import { el, setText } from '../../parts/dom.js';
import { download } from '../../parts/download.js';
import { dateTime, timeOfDay, words } from '../../parts/format.js';
import { refreshing } from '../../parts/refresh.js';
import { timeline } from './timeline.js';

/** @typedef {import('./types.js').Incident} Incident */

/** An unfinished record whose last scan is older than this has stopped growing. */
const GROWS_WITHIN_MS = 60_000;
/** A small computer takes long over a record of many hours. */
const READ_WITHIN_MS = 180_000;

/**
 * @param {HTMLElement} root
 * @param {import('../../types.js').App} app
 * @param {string} name
 * @param {number} at where the cursor begins; with NaN, at the alarm
 * @returns {() => void} its teardown
 */
export function recordView(root, app, name, at) {
  const zone = app.station.time_zone;
  const path = `/api/v1/incidents/${encodeURIComponent(name)}`;
  const leaving = new AbortController();
  const title = el('h2', null, 'Reading the record…');
  const problem = el('p', { class: 'problem', role: 'status' });
  const saving = el('p', { class: 'problem', role: 'status' });
  const save = el('button', { type: 'button', disabled: !app.may('engineer'), onclick: saveFile }, 'Download');
  const verdict = el('section', { class: 'card incident-verdict', hidden: true });
  const account = el('section', { class: 'card incident-account', hidden: true });
  const notes = el('div', { class: 'note incident-notes' });
  const line = timeline(app, (time) => {
    detailFrom = new Date(time).toISOString();
    void refresh.now();
  });
  root.append(
    el('div', { class: 'incident-head' }, el('a', { class: 'button', href: '#/incidents' }, '‹ All'), title, save),
    saving, problem, verdict, el('div', { class: 'incident-body' }, account, line.element), notes);

  let detailFrom = '';
  let told = '';
  /** @type {number | null} */
  let everyMs = null;

  const refresh = refreshing(app, {
    /** @returns {Promise<Incident | string>} */
    load: () => get(detailFrom ? `${path}?from=${detailFrom}` : path, READ_WITHIN_MS).catch((error) => {
      // Asking again would not mend these.
      if (error instanceof Failure && [404, 409].includes(error.status)) return error.message;
      throw error;
    }),
    show(incident) {
      everyMs = null;
      if (typeof incident === 'string') {
        setText(title, name);
        return setText(problem, incident);
      }
      const growing = incident.ending === 'unfinished' && app.now() - Date.parse(incident.to) < GROWS_WITHIN_MS;
      // A long record takes the station longer to read.
      if (growing) everyMs = Math.max(5000, (Date.parse(incident.to) - Date.parse(incident.from)) / 100);
      setText(title, `${dateTime(incident.alarm_time, zone)} · ${incident.message ?? words(incident.alarm)}`);
      setText(problem, incident.damage ? `The record is damaged ${incident.damage}. What came before that is shown.` : '');
      tell(incident.account);
      line.show(incident, Number.isNaN(at) ? Date.parse(incident.alarm_time) : at);
      notes.replaceChildren(...[
        `Recorded from ${dateTime(incident.from, zone)} to ${dateTime(incident.to, zone)}. ${growing ? 'It is still being written.' : incident.ending_text}`,
        !app.session.name && 'Log in to see names and commands.',
        !app.may('engineer') && 'An engineer can download the record, which holds the station file.',
      ].flatMap((text) => (text ? [el('p', null, text)] : [])));
    },
    fail: (reason) => setText(problem, `The record could not be read, and is asked for again. ${reason}`),
    everyMs: () => everyMs,
  });

  /** @param {Incident['account']} review */
  function tell(review) {
    verdict.hidden = false;
    verdict.replaceChildren(...(review.cause ? [el('h3', null, review.cause)] : []), el('p', null, review.outcome.replace(/ (m|ft)3 /, ' $1³ ')),
      ...review.caveats.map((text) => el('p', { class: 'note' }, text)));
    account.hidden = review.sentences.length === 0;
    if (JSON.stringify(review.sentences) === told) return;
    told = JSON.stringify(review.sentences);
    account.replaceChildren(el('h3', null, 'What happened'), el('ol', null, review.sentences.map(({ time, text }) =>
      el('li', null, el('button', { type: 'button', onclick: () => line.goTo(Date.parse(time)) },
        el('time', { datetime: time }, timeOfDay(time, zone)), el('span', null, text))))));
  }

  async function saveFile() {
    save.disabled = true;
    setText(saving, '');
    try {
      await download(`${path}/file`, name, leaving.signal);
    } catch (error) {
      setText(saving, `Nothing was downloaded. ${reasonOf(error)}`);
    }
    save.disabled = false;
  }

  return () => {
    refresh.stop();
    leaving.abort();
    line.destroy();
  };
}
