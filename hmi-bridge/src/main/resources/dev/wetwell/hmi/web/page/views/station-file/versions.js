// Chooses a version of the station file, and another to compare it with.
import { el, setText } from '../../parts/dom.js';
import { dateTime } from '../../parts/format.js';
import { placeOf } from '../../parts/place.js';
import { refreshing } from '../../parts/refresh.js';
import { differences, wholeText } from './texts.js';

/** @typedef {{number: number, since: string | null, cause: string | null, problem: string | null}} Listed */
/** @typedef {{in_force: number | null, most_kept: number, versions: Listed[]}} Kept */

const PATH = '/api/v1/station-file/versions';
const UNSTORED_EVERY_MS = 3000;
const SETPOINTS_EVERY_MS = 15_000;
const NONE = 'none';
/** @type {Record<string, string | undefined>} */
const CAUSES = {
  start: 'came into force at a start, on',
  reload: 'came into force by a reload, on',
  earlier: 'ran before versions were kept. Its copy in the data folder was dated',
};

/** @param {import('../../types.js').App} app */
export function versions(app) {
  const version = el('select', { name: 'version', onchange: () => choose({ version: version.value }) });
  const against = el('select', { name: 'against', onchange: () => choose({ version: version.value, against: against.value }) });
  const choices = el('div', { class: 'choices', hidden: true }, el('label', {}, 'Version', version), el('label', {}, 'Compared with', against));
  const problem = el('p', { class: 'problem', role: 'alert' });
  const setpoints = el('p', { id: 'live-setpoints', hidden: true });
  const content = el('div', { id: 'version' });
  const place = placeOf('station-file', () => void refresh.now());
  let stored = true;
  let shown = '';

  const refresh = refreshing(app, { load, show, fail, everyMs: () => (stored ? null : UNSTORED_EVERY_MS) });
  const live = refreshing(app, {
    load: () => app.get('/api/v1/settings'),
    show: showSetpoints,
    fail: () => { setpoints.hidden = true; },
    everyMs: () => SETPOINTS_EVERY_MS,
  });

  /** @param {Record<string, string>} chosen */
  function choose(chosen) {
    place.go(chosen);
    void refresh.now();
  }

  /** By default, the newest against the one before it. */
  async function load() {
    /** @type {Kept} */
    const kept = await app.get(PATH);
    const readable = kept.versions.filter((each) => !each.problem).map(({ number }) => String(number));
    const asked = place.read();
    const to = asked.get('version') ?? readable[0];
    const from = asked.get('against') ?? readable.find((each) => Number(each) < Number(to)) ?? NONE;
    offer(kept, to ?? '', from);
    stored = kept.in_force !== null;
    if (to === undefined) return { kept, to: '', from, text: null };
    const query = from === NONE ? '' : `?against=${encodeURIComponent(from)}`;
    return { kept, to, from, text: await app.get(`${PATH}/${encodeURIComponent(to)}${query}`) };
  }

  /**
   * @param {Kept} kept
   * @param {string} to
   * @param {string} from
   */
  function offer(kept, to, from) {
    const key = JSON.stringify([kept, to, from]);
    if (choices.dataset.for === key) return;
    choices.dataset.for = key;
    choices.hidden = kept.versions.length === 0;
    /** @param {Listed} each */
    const option = ({ number, since }) => el('option', { value: number },
      `${number} · ${since ? dateTime(since, app.station.time_zone) : 'cannot be read'}${number === kept.in_force ? ' · in force' : ''}`);
    version.replaceChildren(...kept.versions.map(option));
    against.replaceChildren(el('option', { value: NONE }, 'Nothing: show the whole file'), ...kept.versions.map(option));
    version.value = to;
    against.value = from;
  }

  /** @param {{kept: Kept, to: string, from: string, text: import('./texts.js').Version | null}} answer */
  function show({ kept, to, from, text }) {
    setText(problem, stored ? '' : 'The file in force is not stored yet, so it is none of these. If that lasts, see the alarms.');
    const key = JSON.stringify([kept, to, from]);
    if (key === shown) return;
    shown = key;
    const its = kept.versions.find(({ number }) => String(number) === to);
    content.replaceChildren(...(text && its?.since ? [
      el('p', {}, `Version ${to} ${CAUSES[its.cause ?? '']} `, el('time', {}, `${dateTime(its.since, app.station.time_zone)}.`)),
      ...(from === NONE ? wholeText(text) : differences(text, from, to)),
      el('p', { class: 'note' }, `Secrets are masked and numbered: another number is another secret. The station keeps up to ${kept.most_kept} versions.`),
    ] : []));
  }

  /** @param {string} reason */
  function fail(reason) {
    shown = '';
    content.replaceChildren();
    setText(problem, reason);
  }

  /** @param {{setpoints: {changed_by: string | null}[]}} table */
  function showSetpoints(table) {
    const count = table.setpoints.filter((each) => each.changed_by !== null).length;
    if (!setpoints.hidden && setpoints.dataset.count === String(count)) return;
    setpoints.dataset.count = String(count);
    setpoints.hidden = false;
    setpoints.replaceChildren(...(count === 0 ? ['Every live setpoint is as the file in force gives it.'] : [
      el('b', {}, count === 1 ? '1 live setpoint differs' : `${count} live setpoints differ`), ' from the file in force. ',
      el('a', { href: '#/settings' }, 'See the settings'),
    ]));
  }

  return {
    element: el('section', { class: 'card', id: 'versions' }, el('h2', {}, 'Versions of the station file'), setpoints, choices, problem, content),
    stop() {
      refresh.stop();
      live.stop();
      place.stop();
    },
  };
}
