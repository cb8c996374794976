// A list of alarms, of one station or of many.
import { badge, headline } from './alarms.js';
import { el } from './dom.js';
import { words } from './format.js';

/** @typedef {import('./alarms.js').Alarm} Alarm */
/** @typedef {{label: string, run: () => void, disabled?: boolean, primary?: boolean}} Action */

/** @type {Record<string, string | undefined>} */
const STATES = {
  unacknowledged: 'Active, not acknowledged',
  acknowledged: 'Active, acknowledged',
  returned_unacknowledged: 'Cleared, not acknowledged',
  suppressed: 'Caused by another alarm, maintenance or a test',
};

/** @param {(alarm: Alarm) => Action[]} actionsOf */
export function alarmList(actionsOf) {
  const element = el('ul', { class: 'alarm-list live' });
  /** @type {Map<string, HTMLElement>} */
  let rows = new Map();
  /** @type {string[]} each row's station and alarm */
  let names = [];

  /**
   * A row that has not changed stays in place, so that a finger or the focus on it is not lost.
   * @param {Alarm[]} alarms
   */
  function update(alarms) {
    const focused = document.activeElement;
    const place = [...rows.values()].findIndex((item) => item.contains(focused));
    const name = names[place];
    const next = new Map(alarms.map((alarm) => {
      const actions = actionsOf(alarm);
      const key = JSON.stringify([alarm, actions]);
      return [key, rows.get(key) ?? row(alarm, actions)];
    }));
    for (const [key, old] of rows) if (!next.has(key)) old.remove();
    [...next.values()].forEach((item, at) => {
      if (element.children[at] !== item) element.insertBefore(item, element.children[at] ?? null);
    });
    rows = next;
    names = alarms.map((alarm) => JSON.stringify([alarm.station, alarm.id]));
    if (place >= 0 && document.activeElement !== focused) refocus(names.indexOf(name), place, focused?.textContent);
  }

  /**
   * To the same button of the same alarm, or else to a row. Never to another button, which a key
   * that is held down would press.
   * @param {number} own the alarm's place now; negative if it has left the list
   * @param {number} before
   * @param {string | null | undefined} label
   */
  function refocus(own, before, label) {
    const items = [...rows.values()];
    const item = items[own] ?? items[before] ?? items.at(-1);
    const same = [...(items[own]?.querySelectorAll('button') ?? [])].find((button) => button.textContent === label && !button.disabled);
    (same ?? item)?.focus({ preventScroll: true });
  }

  return { element, update };
}

/**
 * @param {Alarm} alarm
 * @param {Action[]} actions
 */
function row(alarm, actions) {
  const wrong = headline(alarm);
  const state = STATES[alarm.state] ?? words(alarm.state) + (alarm.active ? ', and active' : '');
  return el('li', { class: 'card', tabindex: -1, 'data-alarm': alarm.id, 'data-priority': alarm.priority, 'data-state': alarm.state },
    badge(alarm),
    el('div', { class: 'alarm-words' },
      el('h3', {}, alarm.station && `${alarm.station}: `, wrong),
      alarm.state !== 'normal' && el('p', {}, alarm.text.slice(wrong.length).trim()),
      el('p', { class: 'note' }, [words(alarm.priority), state, alarm.when, alarm.id].filter(Boolean).join(' · '))),
    el('div', { class: 'toolbar' }, actions.map((action) => el('button', {
      type: 'button',
      class: action.primary && 'primary',
      disabled: action.disabled,
      'aria-label': `${action.label}: ${wrong}`,
      // Rows move when one is answered, so a double tap would answer the next as well.
      onclick: (event) => event.detail <= 1 && action.run(),
    }, action.label))));
}
