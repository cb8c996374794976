// One station's card.
import { badge, headline, isUnacknowledged } from '../parts/alarms.js';
import { el } from '../parts/dom.js';
import { dateTime, duration, known, reading, words } from '../parts/format.js';

/** @typedef {import('./types.js').Station} Station */
/** @typedef {import('./types.js').Actions} Actions */

const ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
const DAY_S = 86_400;

/** @param {Actions} actions */
export function stationCard(actions) {
  const title = el('h2');
  const values = el('p', { class: 'values live' });
  const alarms = el('ul', { class: 'alarm-list' });
  const element = el('section', { class: 'card station' }, el('div', { class: 'summary' }, title, values), alarms);
  /** @type {Station | null} */
  let shown = null;
  let builtFor = '';

  /** @param {Station} station */
  function update(station) {
    if (station === shown) return;
    shown = station;
    element.toggleAttribute('data-old', station.contact !== 'online');
    values.replaceChildren(...valuesOf(station));
    // A moving level must not take a button from under a finger.
    const key = JSON.stringify({ ...station, level: null, time_to_overflow: null, pumps: null });
    if (key === builtFor) return;
    builtFor = key;
    const priority = isQuiet(station) ? 'critical' : station.alarms[0]?.priority;
    if (priority) element.dataset.priority = priority;
    else delete element.dataset.priority;
    element.dataset.station = station.id;
    title.replaceChildren(
      station.page ? el('a', { href: station.page, target: '_blank', rel: 'noreferrer' }, station.name) : station.name,
      ' ', el('span', { class: 'note' }, station.name === station.id ? '' : station.id));
    alarms.replaceChildren(
      ...(isQuiet(station) ? [silenceRow(station, actions)] : []),
      ...station.alarms.map((alarm) => alarmRow(station, alarm, actions)),
      ...(station.more_alarms ? [el('li', {}, el('span'), "There are more alarms than the office holds: see the station's own page.")] : []));
  }

  return { element, update };
}

/** @param {Station} station */
export function isQuiet(station) {
  return station.contact === 'silent' || station.contact === 'offline';
}

/** @param {Station} station */
function valuesOf(station) {
  if (!station.level && station.pumps.length === 0) return [el('span', { class: 'note' }, 'No values yet')];
  const seconds = known(station.time_to_overflow ?? undefined);
  return [
    ...(station.contact === 'online' ? [] : [el('span', { class: 'old' }, 'Old values:')]),
    el('span', {}, 'Level ', el('b', {}, reading(station.level ?? undefined))),
    ...(seconds !== null && seconds < DAY_S ? [el('span', {}, 'Overflow in ', el('b', {}, duration(seconds)))] : []),
    ...station.pumps.map((pump) => el('span', { class: 'pump', 'data-does': doing(pump) }, `${pump.id} ${doing(pump)}`)),
  ];
}

/** @param {Station['pumps'][number]} pump */
function doing({ running, available }) {
  if (running) return 'running';
  if (available === false) return 'unavailable';
  return running === null ? 'unknown' : 'stopped';
}

/**
 * @param {Station} station
 * @param {Actions} actions
 */
function silenceRow(station, actions) {
  const silent = station.contact === 'silent';
  const state = station.silence_acknowledged ? 'acknowledged' : 'unacknowledged';
  const body = { station: station.id };
  return el('li', { 'data-silence': true },
    badge({ id: '', priority: 'critical', state, active: true, text: '' }),
    el('div', { class: 'alarm-words' },
      el('p', {}, el('b', {}, `${words(station.contact)} since ${dateTime(station.quiet_since ?? '', ZONE)}`)),
      el('p', {}, station.cause),
      el('p', { class: 'note' }, silent ? words(state) : 'It may be a brief drop. Nobody has been notified yet.')),
    el('div', { class: 'toolbar' },
      silent && !station.silence_acknowledged && button('Acknowledge', actions.may('operator'),
        () => actions.send('acknowledge-silence', body, `Acknowledge that ${station.name} is silent? Its notifications stop escalating.`)),
      silent && !station.expected && actions.may('engineer') && button('Forget', true,
        () => actions.send('forget', body, `Forget ${station.name}? The office no longer misses it, unless it is heard again.`))));
}

/**
 * @param {Station} station
 * @param {Station['alarms'][number]} given
 * @param {Actions} actions
 */
function alarmRow(station, given, actions) {
  const alarm = { ...given, active: !given.state.startsWith('returned') };
  const whyNot = isUnacknowledged(alarm) ? whyNotFromHere(station, actions) : '';
  const state = alarm.active ? words(alarm.state) : 'Returned to normal, unacknowledged';
  return el('li', { 'data-alarm': alarm.id, 'data-state': alarm.state },
    badge(alarm),
    el('div', { class: 'alarm-words' },
      el('p', {}, el('b', {}, headline(alarm)), alarm.text.slice(headline(alarm).length)),
      el('p', { class: 'note' }, `${state}${station.contact === 'online' ? '' : ' when last heard'}. ${whyNot}`)),
    isUnacknowledged(alarm) && !whyNot && el('div', { class: 'toolbar' }, button('Acknowledge', true,
      () => actions.send('acknowledge', { station: station.id, alarm: alarm.id }, `Acknowledge at ${station.name}?\n${headline(alarm)}`))));
}

/**
 * Why an alarm cannot be acknowledged from here; empty if it can.
 * @param {Station} station
 * @param {Actions} actions
 */
function whyNotFromHere(station, actions) {
  if (station.contact !== 'online') return 'No command can reach the station.';
  if (!station.commands) return "The station has commands over MQTT off: acknowledge on its own page.";
  return actions.may('operator') ? '' : 'Log in as an operator to acknowledge.';
}

/**
 * @param {string} label
 * @param {boolean} allowed
 * @param {() => void} onclick
 */
function button(label, allowed, onclick) {
  return el('button', { type: 'button', disabled: !allowed, title: !allowed && 'This needs an operator', onclick }, label);
}
