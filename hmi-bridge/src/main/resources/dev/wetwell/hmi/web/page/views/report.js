// The operating report for a period, as the station writes it, to read here, print or save.
import { reasonOf } from '../parts/api.js';
import { el, setText } from '../parts/dom.js';
import { download } from '../parts/download.js';
import { placeOf } from '../parts/place.js';
import { shiftDay } from './pumps/days.js';

/**
 * @param {HTMLElement} root
 * @param {import('../types.js').App} app
 */
export function mount(root, app) {
  const leaving = new AbortController();
  const place = placeOf('report', () => void show());
  const from = el('input', { type: 'date', name: 'from', required: true });
  const to = el('input', { type: 'date', name: 'to', required: true });
  const print = el('a', { class: 'button', target: '_blank', rel: 'noopener' }, 'Printable');
  const save = el('button', { type: 'button', onclick: () => void saveFile() }, 'Save');
  const output = el('span', { class: 'toolbar', hidden: true }, print, save);
  const problem = el('p', { class: 'problem', role: 'status' });
  const sheet = el('article', { class: 'card report-sheet', hidden: true });
  root.append(
    el('form', { class: 'toolbar', onsubmit: submit },
      el('label', null, 'From', from),
      el('label', null, 'To', to),
      el('button', { type: 'submit', class: 'primary' }, 'Show'),
      el('button', { type: 'button', onclick: () => go({}) }, 'This month'),
      el('button', { type: 'button', onclick: () => go({ month: 'last' }) }, 'Last month'),
      output),
    problem,
    sheet);
  let turn = 0;
  let shown = { path: '', name: '' };

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    go({ from: from.value, to: to.value });
  }

  /** @param {import('../parts/place.js').Place} where */
  function go(where) {
    place.go(where);
    void show();
  }

  /** The days in the address, or else a month by the station's calendar. */
  async function period() {
    const asked = place.read();
    const [first, last] = [asked.get('from'), asked.get('to')];
    if (first && last) return { from: first, to: last };
    /** @type {{today: string}} */
    const { today } = await app.get('/api/v1/statistics?days=1');
    if (asked.get('month') !== 'last') return { from: firstOfMonth(today), to: today };
    const end = shiftDay(firstOfMonth(today), -1);
    return { from: firstOfMonth(end), to: end };
  }

  async function show() {
    const mine = ++turn;
    output.hidden = true;
    sheet.hidden = false;
    sheet.replaceChildren(el('p', { class: 'note' }, 'The report is being made…'));
    setText(problem, '');
    try {
      const days = await period();
      if (mine !== turn) return;
      from.value = days.from;
      to.value = days.to;
      const path = `/api/v1/report?${String(new URLSearchParams(days))}`;
      const { name, html } = await load(path, leaving.signal);
      if (mine !== turn) return;
      shown = { path, name };
      print.href = path;
      output.hidden = false;
      sheet.replaceChildren(...partsOf(html));
    } catch (error) {
      if (mine !== turn) return;
      sheet.hidden = true;
      setText(problem, `There is no report. ${reasonOf(error)}`);
    }
  }

  async function saveFile() {
    try {
      await download(shown.path, shown.name, leaving.signal);
    } catch (error) {
      setText(problem, `The report was not saved. ${reasonOf(error)}`);
    }
  }

  void show();
  return () => {
    turn++;
    place.stop();
    leaving.abort();
  };
}

/** @param {string} day */
function firstOfMonth(day) {
  return `${day.slice(0, 8)}01`;
}

/**
 * @param {string} path
 * @param {AbortSignal} signal
 */
async function load(path, signal) {
  const response = await fetch(path, { headers: { 'X-Requested-With': 'wetwell' }, cache: 'no-store', signal })
    .catch(() => Promise.reject(new Error('No answer came.')));
  if (!response.ok) throw new Error((await response.json()).error);
  const name = /filename="(.+)"/.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? 'report.html';
  return { name, html: await response.text() };
}

/**
 * The report's body, less the lines to sign. The station has escaped its text, and this page's policy runs nothing in it.
 * @param {string} html
 */
function partsOf(html) {
  const { body } = new DOMParser().parseFromString(html.slice(html.indexOf('<body>')), 'text/html');
  body.querySelector('.whole')?.remove();
  for (const table of body.querySelectorAll('table')) {
    const headings = [...table.querySelectorAll('thead th')].map((heading) => heading.textContent);
    for (const cell of table.querySelectorAll('td')) cell.dataset.label = headings[cell.cellIndex] ?? '';
    // A table of figures alone scrolls sideways, and a keyboard must be able to do that.
    if (table.querySelector('thead th:not([class])')) table.classList.add('stacks');
    else if (headings.length > 0) table.parentElement?.setAttribute('tabindex', '0');
  }
  return [...body.children];
}
