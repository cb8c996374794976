// Alarms as a station's points give them, and their marks.
import { el, svg } from './dom.js';
import { known, words } from './format.js';

/**
 * @typedef {object} Alarm
 * @property {string} id
 * @property {string} priority
 * @property {string} state by ISA-18.2
 * @property {boolean} active
 * @property {string} text what is wrong, and what to do
 * @property {string} [message] the part of the text that says what is wrong
 * @property {string} [when] since or until when, in words
 * @property {string} [station] its station's name, in a list of several stations
 */

const PRIORITIES = ['critical', 'high', 'medium', 'low'];
const STATES = ['unacknowledged', 'acknowledged', 'returned_unacknowledged', 'suppressed', 'shelved', 'out_of_service', 'normal'];

/** Each priority has a shape and a number as well as a colour. */
const SHAPES = ['M1 1h22v22H1z', 'M12 0l12 23H0z', 'M12 0l12 12-12 12L0 12z', 'M12 1a11 11 0 1 0 .01 0z'];

/**
 * All of a station's alarms, worst first. A bad point keeps its last value: bad data clears no alarm.
 * @param {Map<string, import('./format.js').Point>} points
 * @param {Alarm[]} [before] what this gave last time
 * @returns {Alarm[]}
 */
export function alarmsIn(points, before = []) {
  const last = new Map(before.map((alarm) => [alarm.id, alarm]));
  return [...points.keys()]
    .flatMap((point) => /^alarms\/(.+)\/state$/.exec(point)?.slice(1) ?? [])
    .map((id) => {
      const [priority, state, active, text] = ['priority', 'state', 'active', 'text'].map((part) => known(points.get(`alarms/${id}/${part}`)));
      return state === null ? last.get(id) : { id, priority: priority ?? 'high', state, active: active === true, text: text ?? id };
    })
    .flatMap((alarm) => alarm ?? [])
    .sort(worstFirst);
}

/**
 * @param {Alarm} one
 * @param {Alarm} other
 */
export function worstFirst(one, other) {
  const [state, otherState] = [one, other].map((alarm) => STATES.indexOf(alarm.state));
  // Acknowledging an active alarm does not make it less bad than one of a lower priority.
  return Math.max(state, 1) - Math.max(otherState, 1)
    || PRIORITIES.indexOf(one.priority) - PRIORITIES.indexOf(other.priority)
    || state - otherState;
}

/** @param {Alarm} alarm */
export function isUnacknowledged(alarm) {
  return alarm.state.endsWith('unacknowledged');
}

/**
 * Whether it asks for attention: it is neither normal nor quietened.
 * @param {Alarm} alarm
 */
export function isStanding(alarm) {
  return alarm.state === 'acknowledged' || isUnacknowledged(alarm);
}

/**
 * What is wrong, without what to do.
 * @param {Alarm} alarm
 */
export function headline(alarm) {
  if (alarm.message && alarm.text.startsWith(alarm.message)) return alarm.message;
  return /^.{12,}?\.(?= )/.exec(alarm.text)?.[0] ?? alarm.text;
}

/**
 * Filled while the alarm is active and announced, and blinking until it is acknowledged.
 * @param {Alarm} alarm
 */
export function badge(alarm) {
  const rank = PRIORITIES.indexOf(alarm.priority);
  return el('span', { class: 'alarm-badge', role: 'img', 'aria-label': `${words(alarm.priority)} priority`, 'data-priority': alarm.priority, 'data-state': alarm.state },
    svg('svg', { viewBox: '-1 -1 26 26' },
      svg('path', { d: SHAPES[rank] }),
      svg('text', { x: 12, y: rank === 1 ? 20 : 17 }, rank + 1)));
}
