// One station's card.
import { badge, headline, isStanding, isUnacknowledged } from '../parts/alarms.js';
import { commentField } from '../parts/comment.js';
import { el } from '../parts/dom.js';
import { dateTime, duration, known, reading, words } from '../parts/format.js';
import { age, elapsed } from './ages.js';

/** @typedef {import('./types.js').Station} Station */
/** @typedef {import('./types.js').Actions} Actions */

const ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
const DAY_S = 86_400;

/** @param {Actions} actions */
export function stationCard(actions) {
  const title = el('h2');
  const values = el('p', { class: 'values live' });
  const tools = el('div', { class: 'toolbar' });
  const alarms = el('ul', { class: 'alarm-list' });
  const element = el('section', { class: 'card station' }, el('div', { class: 'summary' }, title, values, tools), alarms);
  /** @type {Station | null} */
  let shown = null;
  let builtFor = '';

  /** @param {Station} station */
  function update(station) {
    if (station === shown) return;
    shown = station;
    element.toggleAttribute('data-old', station.contact !== 'online' && !station.duplicate);
    values.replaceChildren(...valuesOf(station));
    // A moving level must not take a button from under a finger.
    const key = JSON.stringify({ ...station, level: null, time_to_overflow: null, pumps: null, last_heard: null });
    if (key === builtFor) return;
    builtFor = key;
    const priority = priorityOf(station);
    if (priority) element.dataset.priority = priority;
    else delete element.dataset.priority;
    element.dataset.station = station.id;
    title.replaceChildren(
      station.page ? el('a', { href: station.page, target: '_blank', rel: 'noreferrer' }, station.name) : station.name,
      ' ', el('span', { class: 'note' }, station.name === station.id ? '' : station.id));
    tools.replaceChildren(...(actions.may('engineer') && !station.retired ? [retireButton(station, actions)] : []));
    alarms.replaceChildren(
      ...(station.retired ? [retiredRow(station, actions)] : []),
      ...(station.maintenance ? [maintenanceRow(station)] : []),
      ...(station.duplicate ? [duplicateRow(station, actions)] : []),
      ...(isQuiet(station) ? [silenceRow(station, actions)] : []),
      ...(station.contact === 'waiting' && station.cause && !station.duplicate ? [el('li', {}, el('span'), el('p', { class: 'note' }, station.cause))] : []),
      ...[...station.alarms, ...station.shelved].map((alarm) => alarmRow(station, alarm, actions)),
      ...(station.more_alarms ? [el('li', {}, el('span'), "There are more alarms than the office holds: see the station's own page.")] : []));
  }

  return { element, update };
}

/**
 * Two controllers with one id push each other off the broker all the time, which is not news.
 * @param {Station} station
 */
function isQuiet(station) {
  return !station.retired && (station.contact === 'silent' || (station.contact === 'offline' && !station.duplicate));
}

/** @param {Station} station */
function priorityOf(station) {
  if (isQuiet(station)) return 'critical';
  return station.alarms.find((alarm) => alarm.active)?.priority ?? (station.duplicate ? 'high' : undefined);
}

/** @param {Station} station */
function valuesOf(station) {
  if (station.duplicate) return [el('span', { class: 'note' }, 'No values: they could be those of either controller')];
  const { level, time_to_overflow: overflow } = station;
  if (!level && station.pumps.length === 0) return [el('span', { class: 'note' }, 'No values yet')];
  const seconds = known(overflow ?? undefined);
  return [
    ...(station.contact === 'online' ? [] : [el('span', { class: 'old' }, 'Old values:')]),
    el('span', {}, isSimulated(station) ? 'Simulated level ' : 'Level ', el('b', {}, reading(level ?? undefined)), ' ', level && age(level.sent)),
    ...(overflow && seconds !== null && seconds < DAY_S
      ? [el('span', {}, 'Overflow in ', el('b', {}, overflow.quality === 'good' ? '' : '≈ ', duration(seconds)), ' ', age(overflow.sent))] : []),
    ...station.pumps.map((pump) => el('span', { class: 'pump', 'data-does': doing(pump) }, `${pump.id}${pump.name === pump.id ? '' : ` (${pump.name})`} ${doing(pump)} `, age(pump.sent))),
    ...(station.last_heard ? [el('span', { class: 'note heard' }, 'Last heard ', elapsed(station.last_heard), ' ago')] : []),
  ];
}

/** @param {Station} station */
function isSimulated(station) {
  return [...station.alarms, ...station.shelved].some((alarm) => alarm.id === 'level_simulated' && alarm.active);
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
      el('p', { class: 'note' }, silent ? words(state) : dropNote(station))),
    el('div', { class: 'toolbar' },
      silent && !station.silence_acknowledged && button('Acknowledge', actions.may('operator'),
        () => actions.send('acknowledge-silence', body, `Acknowledge that ${station.name} is silent? Its notifications stop escalating.`)),
      !station.expected && actions.may('engineer') && button('Forget', true,
        () => actions.send('forget', body, `Forget ${station.name}? The office no longer misses it, unless it is heard again.`))));
}

/** @param {Station} station */
function maintenanceRow({ contact, maintenance_notes: notes }) {
  return el('li', { 'data-maintenance': true },
    el('span', { class: 'work-mark', 'aria-hidden': true }, 'M'),
    el('div', { class: 'alarm-words' },
      el('p', {}, el('b', {}, contact === 'online' ? 'Under maintenance' : 'Under maintenance when last heard'), notes ? `: ${notes}` : '. Log in to see what, and by whom.')));
}

/** @param {Station} station */
function dropNote(station) {
  return station.relapse ? 'It has dropped out again, soon after a silence.' : 'It may be a brief drop, which is notified only if it lasts or keeps coming back.';
}

/**
 * @param {Station} station
 * @param {Actions} actions
 */
function duplicateRow(station, actions) {
  const state = station.duplicate_acknowledged ? 'acknowledged' : 'unacknowledged';
  return el('li', { 'data-duplicate': true },
    badge({ id: '', priority: 'high', state, active: true, text: '' }),
    el('div', { class: 'alarm-words' },
      el('p', {}, el('b', {}, `Two controllers use the same id, ${station.id}.`), ' Give each its own station.id. Until then the office would not miss either, and an alarm here may be of either, or over.'),
      el('p', { class: 'note' }, words(state))),
    !station.duplicate_acknowledged && el('div', { class: 'toolbar' }, button('Acknowledge', actions.may('operator'),
      () => actions.send('acknowledge-duplicate', { station: station.id }, `Acknowledge that two controllers use the id ${station.id}? Its notifications stop escalating.`))));
}

/**
 * @param {Station} station
 * @param {Actions} actions
 */
function retireButton(station, actions) {
  return button('Retire', true, () => actions.send('retire', { station: station.id },
    `Retire ${station.name}? Nobody will be notified when it goes silent. If it stays online for a day, it is watched again.`));
}

/**
 * @param {Station} station
 * @param {Actions} actions
 */
function retiredRow(station, actions) {
  return el('li', { 'data-retired': true },
    el('span'),
    el('div', { class: 'alarm-words' },
      el('p', {}, el('b', {}, 'Retired: its silence is notified to nobody.'), station.expected ? " Take it out of the office's file." : ' It leaves this page once it is silent.')),
    actions.may('engineer') && el('div', { class: 'toolbar' }, button('Reinstate', true,
      () => actions.send('reinstate', { station: station.id }, `Watch ${station.name} again?`))));
}

/**
 * @param {Station} station
 * @param {import('./types.js').Alarm} alarm
 * @param {Actions} actions
 */
function alarmRow(station, alarm, actions) {
  const whyNot = isUnacknowledged(alarm) ? whyNotFromHere(station, actions) : '';
  const title = alarm.active ? headline(alarm) : `${isUnacknowledged(alarm) ? 'Cleared, was' : 'Not active'}: ${headline(alarm)}`;
  return el('li', { 'data-alarm': alarm.id, 'data-state': alarm.state },
    badge(alarm),
    el('div', { class: 'alarm-words' },
      el('p', {}, el('b', {}, title), alarm.active && alarm.text.slice(headline(alarm).length)),
      el('p', { class: 'note' }, stateOf(alarm, station.contact === 'online' || station.duplicate ? '' : ' when last heard'), ' ', whyNot)),
    isUnacknowledged(alarm) && !whyNot && el('div', { class: 'toolbar' }, button('Acknowledge', true,
      () => acknowledge(station, alarm.id, title, actions))));
}

/**
 * @param {Station} station
 * @param {string} alarm
 * @param {string} title
 * @param {Actions} actions
 */
function acknowledge(station, alarm, title, actions) {
  const comment = commentField();
  return actions.send('acknowledge', () => ({ station: station.id, alarm, ...comment.argument() }),
    el('div', {}, el('p', {}, `Acknowledge at ${station.name}?\n${title}`), comment.element));
}

/**
 * @param {import('./types.js').Alarm} alarm
 * @param {string} asOf
 */
function stateOf(alarm, asOf) {
  const time = dateTime(alarm.since, ZONE) + (alarm.since_exact ? '' : ' or earlier');
  if (alarm.state === 'returned_unacknowledged') return `Unacknowledged${asOf}. Returned to normal ${time}.`;
  if (isStanding(alarm)) return `${words(alarm.state)}${asOf}. Raised ${time}.`;
  return `${words(alarm.state)}${alarm.active ? ' and active' : ''}${asOf}. ${words(alarm.state)} since ${time}.`;
}

/**
 * Why an alarm cannot be acknowledged from here; empty if it can.
 * @param {Station} station
 * @param {Actions} actions
 */
function whyNotFromHere(station, actions) {
  if (station.duplicate) return 'A command could reach the wrong controller.';
  if (!station.reachable) return 'No command can reach the station.';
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
