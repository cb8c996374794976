// The journal, newest first, with its filters and its download.
import { reasonOf } from '../parts/api.js';
import { el, setText } from '../parts/dom.js';
import { download } from '../parts/download.js';
import { dateTime, words } from '../parts/format.js';
import { incidentAddress } from '../parts/incident-link.js';
import { placeOf } from '../parts/place.js';
import { pumpLabel } from '../parts/pump-name.js';
import { refreshing } from '../parts/refresh.js';

/**
 * @typedef {object} Entry
 * @property {number} sequence
 * @property {string} time
 * @property {boolean} time_uncertain
 * @property {string} subject
 * @property {string} kind
 * @property {string} text
 * @property {string | null} who
 * @property {string | null} from
 * @property {boolean | null} carried_out
 */
/** @typedef {{recorded: boolean, entries: Entry[], next_before: number | null}} Page */
/** @typedef {import('../types.js').App} App */

const PAGE = 50;
const NO_JOURNAL = 'This station keeps no journal. It does when it controls the pumps and has a data folder.';
const GROUPS = [
  { label: 'Everything', kinds: '' },
  { label: 'Alarms', kinds: 'alarm,repeat,clear,unshelve' },
  { label: 'Pump runs', kinds: 'start,unload,stop,cycle_override,mode,retry,chore' },
  { label: 'Commands', kinds: 'command', people: true },
  { label: 'Settings', kinds: 'setting,profile', people: true },
  { label: 'Notes, service and tests', kinds: 'note,service,test', people: true },
  { label: 'Logins', kinds: 'login', people: true },
  { label: 'Station', kinds: 'power,level_source,clock_step,controller' },
];

/**
 * @param {HTMLElement} root
 * @param {App} app
 */
export function mount(root, app) {
  /** @type {number[]} where each page after the first began */
  let befores = [];
  /** @type {number | null} */
  let nextBefore = null;
  let shown = '';
  const leaving = new AbortController();
  const filters = filterForm(app, () => turn([]));
  const place = placeOf('journal', () => {
    readPlace();
    reload();
  });
  readPlace();
  const problem = el('p', { class: 'problem', role: 'status' });
  const saving = el('p', { class: 'problem', role: 'status' });
  const list = el('ol', { class: 'card journal-entries', 'aria-label': 'Entries, newest first' });
  const newer = el('button', { type: 'button', disabled: true, onclick: () => turn(befores.slice(0, -1)) }, '‹ Newer');
  const older = el('button', { type: 'button', disabled: true, onclick: () => nextBefore && turn([...befores, nextBefore]) }, 'Older ›');
  const save = el('button', { type: 'button', onclick: saveAll }, 'Download CSV');
  filters.element.append(save);
  root.append(filters.element, saving, problem, list, el('div', { class: 'toolbar' }, newer, older,
    !app.session.name && el('span', { class: 'note' }, 'Log in to see commands, settings, logins and notifications.')));

  const refresh = refreshing(app, {
    /** @returns {Promise<Page>} */
    load: () => app.get(`/api/v1/journal?${filters.query({ limit: String(PAGE), before: String(befores.at(-1) ?? '') })}`),
    show(page) {
      if (!page.recorded) return root.replaceChildren(el('p', { class: 'card' }, NO_JOURNAL));
      setText(problem, '');
      filters.listAlarms();
      nextBefore = page.next_before;
      newer.disabled = befores.length === 0;
      older.disabled = nextBefore === null;
      list.removeAttribute('aria-busy');
      list.classList.toggle('live', befores.length === 0);
      const wanted = JSON.stringify(page.entries);
      if (wanted !== shown) list.replaceChildren(...rows(page.entries, app));
      shown = wanted;
    },
    fail: (reason) => setText(problem, `The journal is not up to date. ${reason}`),
    everyMs: () => (befores.length === 0 ? 5000 : null),
  });

  /** @param {number[]} wanted */
  function turn(wanted) {
    befores = wanted;
    place.go({ ...filters.values(), before: befores.join() });
    reload();
  }

  function readPlace() {
    const asked = place.read();
    filters.set(asked);
    befores = (asked.get('before') ?? '').split(',').map(Number).filter((sequence) => Number.isSafeInteger(sequence) && sequence > 0);
  }

  function reload() {
    older.disabled = true;
    list.setAttribute('aria-busy', 'true');
    scrollTo(0, 0);
    void refresh.now();
  }

  async function saveAll() {
    save.disabled = true;
    setText(saving, '');
    try {
      await download(`/api/v1/journal.csv?${filters.query({})}`, `${app.station.id}-events.csv`, leaving.signal);
    } catch (error) {
      setText(saving, `Nothing was downloaded. ${reasonOf(error)}`);
    }
    save.disabled = false;
  }

  return () => {
    refresh.stop();
    place.stop();
    leaving.abort();
  };
}

/**
 * @param {App} app
 * @param {() => void} onchange
 */
function filterForm(app, onchange) {
  const alarms = el('optgroup', { label: 'Alarms' });
  const kinds = el('select', null, GROUPS.map((group) =>
    el('option', { value: group.kinds, disabled: group.people && !app.session.name }, group.label)));
  const subject = el('select', null, el('option', { value: '' }, 'Any'), el('option', { value: 'station' }, 'Station'),
    el('optgroup', { label: 'Pumps' }, app.station.pumps.map(({ id }) => el('option', { value: id }, pumpLabel(app, id)))),
    alarms);
  const from = el('input', { type: 'date', min: '1970-01-01', max: '9998-12-31' });
  const to = el('input', { type: 'date', min: from.min, max: from.max });
  const fields = Object.entries({ Show: kinds, Subject: subject, 'First day': from, 'Last day': to });
  const values = () => ({ kinds: kinds.value, subject: subject.value, from: from.value, to: to.value });
  // A year that is being typed is 0002 at first.
  const changed = () => from.validity.valid && to.validity.valid && onchange();
  let listed = false;
  return {
    element: el('div', { class: 'journal-filters', onchange: changed }, fields.map(([name, field]) => el('label', null, name, field))),
    values,
    /** @param {URLSearchParams} asked */
    set(asked) {
      choose(kinds, asked.get('kinds') ?? '');
      choose(subject, asked.get('subject') ?? '');
      // Without a login the station would refuse it.
      if (kinds.selectedOptions[0]?.disabled) kinds.value = '';
      from.value = asked.get('from') ?? '';
      to.value = asked.get('to') ?? '';
    },
    listAlarms() {
      if (listed) return;
      const ids = [...app.points.keys()].flatMap((id) => /^alarms\/(.+)\/active$/.exec(id)?.[1] ?? []);
      listed = ids.length > 0;
      const chosen = subject.value;
      subject.querySelector('.asked')?.remove();
      alarms.append(...ids.map((id) => el('option', { value: id }, words(id))));
      choose(subject, chosen);
    },
    /** @param {Record<string, string>} more */
    query: (more) => new URLSearchParams(Object.entries({ ...values(), ...more }).filter(([, value]) => value)),
  };
}

/**
 * An address may ask for what is not on offer, or not yet.
 * @param {HTMLSelectElement} select
 * @param {string} value
 */
function choose(select, value) {
  select.querySelector('.asked')?.remove();
  if (![...select.options].some((option) => option.value === value)) select.append(el('option', { class: 'asked', value }, words(value)));
  select.value = value;
}

/** @param {Entry} entry */
function why(entry) {
  const href = entry.kind === 'alarm' && incidentAddress(entry.subject, entry.time);
  return href ? el('a', { class: 'button journal-why', href }, 'Why?') : null;
}

/**
 * @param {Entry[]} entries
 * @param {App} app
 */
function rows(entries, app) {
  if (entries.length === 0) return [el('li', { class: 'note' }, 'No entry fits these filters.')];
  return entries.map((entry) => el('li', { class: `kind-${entry.kind}` },
    el('span', { class: 'journal-time' },
      el('time', { datetime: entry.time }, dateTime(entry.time, app.station.time_zone)),
      ' ', entry.time_uncertain && el('em', { title: 'The clock was wrong, or may have been' }, 'clock uncertain')),
    el('span', { class: 'journal-kind' }, words(entry.kind)),
    el('span', { class: 'journal-text' },
      el('b', null, pumpLabel(app, entry.subject)), ' ', entry.text, why(entry),
      entry.who !== null && el('span', { class: 'note' },
        entry.carried_out ? '' : el('b', null, 'Refused · '), el('bdi', null, entry.who), ' from ', el('bdi', null, entry.from)))));
}
