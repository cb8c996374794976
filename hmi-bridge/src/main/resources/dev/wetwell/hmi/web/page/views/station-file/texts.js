// A version's text, or its differences from another, key by key and line by line.
import { el } from '../../parts/dom.js';
import { lineDiff } from './line-diff.js';

/** @typedef {import('./line-diff.js').Line} Line */
/** @typedef {{name: string, text: string | null, against: string | null}} File */
/** @typedef {{files: File[], changed_keys: number, changes: {key: string, before: string | null, after: string | null}[]}} Version */

const CONTEXT = 3;
const SIGNS = { same: '', removed: '−', added: '+' };

/** @param {string | null} text */
const linesOf = (text) => (text ? text.replace(/\n$/, '').split('\n') : []);

/** @param {Version} version */
export function wholeText({ files }) {
  return files.flatMap(({ name, text }) => listing(name, linesOf(text).map((each, at) => line({ kind: 'same', text: each, number: at + 1 }))));
}

/**
 * @param {Version} version
 * @param {string} from the other version's number
 * @param {string} to this one's
 */
export function differences({ files, changed_keys: count, changes }, from, to) {
  const texts = files.flatMap(({ name, text, against }) => {
    const lines = lineDiff(linesOf(against), linesOf(text));
    return lines.some(({ kind }) => kind !== 'same') ? listing(name, folded(lines)) : [];
  });
  if (texts.length === 0) return [el('p', {}, `Versions ${from} and ${to} read the same.`)];
  const more = count > changes.length ? ` The first ${changes.length} are listed.` : '';
  const summary = count === 0 ? 'No key differs: only comments or layout do.' : `${count === 1 ? '1 key differs' : `${count} keys differ`}.${more}`;
  return [
    el('p', {}, summary),
    el('table', { class: 'changed-keys', hidden: count === 0 },
      el('thead', {}, el('tr', {}, el('th', {}, 'Key'), el('th', {}, `Version ${from}`), el('th', {}, `Version ${to}`))),
      el('tbody', {}, changes.map(({ key, before, after }) => el('tr', {}, el('td', {}, breakable(key)), value(before), value(after === before ? `${after}, changed` : after))))),
    el('p', { class: 'note' }, `A line with − is only in version ${from}, and one with + only in version ${to}.`),
    ...texts,
  ];
}

/** @param {string} key */
const breakable = (key) => key.split(/(?<=\.)/).flatMap((part) => [part, el('wbr')]);

/** @param {string | null} text */
const value = (text) => el('td', { class: text === null && 'note' }, text ?? 'not given');

/**
 * @param {string} name
 * @param {HTMLElement[]} rows
 */
function listing(name, rows) {
  return [el('h3', {}, name), el('div', { class: 'listing' }, rows)];
}

/** @param {Line} line */
function line({ kind, text, number }) {
  return el('div', { class: kind }, el('span', { class: 'number' }, number), el('span', { class: 'sign' }, SIGNS[kind]), el('span', {}, text));
}

/**
 * The changed lines with their neighbours. The rest opens at a press.
 * @param {Line[]} lines
 */
function folded(lines) {
  /** @type {HTMLElement[]} */
  const rows = [];
  /** @type {Line[]} */
  let far = [];

  function fold() {
    const hidden = far;
    far = [];
    if (hidden.length <= CONTEXT) return void rows.push(...hidden.map(line));
    const button = el('button', { type: 'button', onclick: () => button.replaceWith(el('section', {}, hidden.map(line))) }, `Show ${hidden.length} unchanged lines`);
    rows.push(button);
  }

  lines.forEach((each, at) => {
    if (lines.slice(Math.max(0, at - CONTEXT), at + CONTEXT + 1).every(({ kind }) => kind === 'same')) return void far.push(each);
    fold();
    rows.push(line(each));
  });
  fold();
  return rows;
}
