// The logbook: people's notes, with the service and the tests, newest first.
import { mayOperate, roleNote } from '../frame/commands.js';
import { reasonOf } from '../parts/api.js';
import { el, setText } from '../parts/dom.js';
import { download } from '../parts/download.js';
import { dateTime, number, words } from '../parts/format.js';
import { pumpLabel } from '../parts/pump-name.js';
import { refreshing } from '../parts/refresh.js';

/** @typedef {import('../types.js').App} App */
/** @typedef {import('./journal.js').Entry} Entry */
/** @typedef {import('./journal.js').Page} Page */

const PAGE = 30;
const MAX_LENGTH = 3000;
const KINDS = Object.entries({ 'note,service,test': 'All entries', note: 'Notes', service: 'Service', test: 'Tests' });
const NO_LOGBOOK = 'This station keeps no logbook. It does when it controls the pumps and has a data folder.';

/** What is being written outlasts a look at another view, and a login that ends under it. */
let draft = { who: '', text: '' };

/**
 * @param {HTMLElement} root
 * @param {App} app
 */
export function mount(root, app) {
  if (!app.session.name) {
    root.append(el('p', { class: 'card' }, 'Log in to read the logbook.'));
    return () => {};
  }
  /** @type {number[]} where each page after the first began */
  let befores = [];
  /** @type {number | null} */
  let nextBefore = null;
  let shown = '';
  const leaving = new AbortController();
  const form = noteForm(app, () => turn([]));
  const kinds = el('select', { 'aria-label': 'Entries shown', onchange: () => turn([]) }, KINDS.map(([value, label]) => el('option', { value }, label)));
  const subject = el('select', { 'aria-label': 'Entries about', onchange: () => turn([]) }, el('option', { value: '' }, 'About anything'), subjects(app, 'station'));
  const save = el('button', { type: 'button', onclick: saveAll }, 'Download CSV');
  const problem = el('p', { class: 'problem', role: 'status' });
  const saving = el('p', { class: 'problem', role: 'status' });
  const list = el('ol', { class: 'card logbook-entries', 'aria-label': 'Entries, newest first' }, el('li', { class: 'note' }, 'Reading the logbook…'));
  const newer = el('button', { type: 'button', disabled: true, onclick: () => turn(befores.slice(0, -1)) }, '‹ Newer');
  const older = el('button', { type: 'button', disabled: true, onclick: () => nextBefore && turn([...befores, nextBefore]) }, 'Older ›');
  root.append(form.element, el('div', { class: 'toolbar logbook-filters' }, kinds, subject, save), saving, problem, list, el('div', { class: 'toolbar' }, newer, older));

  /** @param {Record<string, string>} more */
  const query = (more) => new URLSearchParams(Object.entries({ kinds: kinds.value, subject: subject.value, ...more }).filter(([, value]) => value));

  const refresh = refreshing(app, {
    /** @returns {Promise<Page>} */
    load: () => app.get(`/api/v1/journal?${query({ limit: String(PAGE), before: String(befores.at(-1) ?? '') })}`),
    show(page) {
      if (!page.recorded) return root.replaceChildren(el('p', { class: 'card' }, NO_LOGBOOK));
      setText(problem, '');
      nextBefore = page.next_before;
      newer.disabled = befores.length === 0;
      older.disabled = nextBefore === null;
      const wanted = JSON.stringify(page.entries);
      if (wanted === shown) return;
      shown = wanted;
      list.replaceChildren(...(page.entries.length ? page.entries.map((entry) => row(app, entry)) : [el('li', { class: 'note' }, 'No entry yet.')]));
    },
    fail: (reason) => setText(problem, `The logbook is not up to date. ${reason}`),
    // A short logbook is sought through the whole journal.
    everyMs: () => (befores.length === 0 ? 30_000 : null),
  });

  /** @param {number[]} wanted */
  function turn(wanted) {
    befores = wanted;
    older.disabled = true;
    void refresh.now();
  }

  async function saveAll() {
    setText(saving, '');
    await download(`/api/v1/journal.csv?${query({})}`, `${app.station.id}-logbook.csv`, leaving.signal)
      .catch((error) => setText(saving, `Nothing was downloaded. ${reasonOf(error)}`));
  }

  const unfollow = app.onPoints(form.update);
  return () => {
    refresh.stop();
    unfollow();
    leaving.abort();
  };
}

/**
 * @param {App} app
 * @param {string} ofStation the value that stands for the station
 */
function subjects(app, ofStation) {
  return [el('option', { value: ofStation }, 'The station'), ...app.station.pumps.map(({ id }) => el('option', { value: id }, pumpLabel(app, id)))];
}

/**
 * @param {App} app
 * @param {() => void} added
 */
function noteForm(app, added) {
  const who = app.session.name ?? '';
  if (draft.who !== who) draft = { who, text: '' };
  let sending = false;
  const text = el('textarea', { name: 'text', rows: 3, oninput: update }, draft.text);
  const pump = el('select', { name: 'pump', 'aria-label': 'The note is about' }, subjects(app, '*'));
  const add = el('button', { type: 'submit', class: 'primary' }, 'Add note');
  const room = el('span', { class: 'note', role: 'status' });
  const element = el('form', { class: 'card logbook-note', onsubmit: send },
    el('label', null, el('b', null, 'New note'), text), el('div', { class: 'toolbar' }, pump, add, room), roleNote(app));

  function update() {
    draft.text = text.value;
    const over = text.value.trim().length - MAX_LENGTH;
    setText(room, over > 0 ? `${number(over)} too many characters: make two notes of it.` : 'A note cannot be changed afterwards.');
    text.disabled = pump.disabled = !app.may('operator');
    text.readOnly = sending;
    add.disabled = sending || !mayOperate(app) || !text.value.trim() || over > 0;
  }

  /** @param {SubmitEvent} event */
  async function send(event) {
    event.preventDefault();
    sending = true;
    update();
    if (await app.command({ command: 'add_note', text: text.value, pump: pump.value })) {
      text.value = '';
      added();
    }
    sending = false;
    update();
  }

  update();
  return { element, update };
}

/**
 * @param {App} app
 * @param {Entry} entry
 */
function row(app, { time, time_uncertain, kind, subject, text, who }) {
  const signed = who !== null && text.startsWith(`${who}: `);
  const said = signed ? text.slice(who.length + 2) : text;
  return el('li', { class: `kind-${kind}` },
    el('div', { class: 'note' },
      el('time', { datetime: time }, dateTime(time, app.station.time_zone)), time_uncertain && el('em', null, ' (clock uncertain)'),
      ` · ${words(kind)} · ${subject === 'station' ? 'Station' : pumpLabel(app, subject)}`,
      who !== null && [' · ', el('b', null, el('bdi', null, who))]),
    el('p', { dir: 'auto' }, kind === 'note' ? said : said.charAt(0).toUpperCase() + said.slice(1)));
}
