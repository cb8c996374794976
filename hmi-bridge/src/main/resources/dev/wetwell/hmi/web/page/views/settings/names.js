// What people call a setpoint, and how its value is typed.
import { words } from '../../parts/format.js';

/**
 * The group that a setpoint is listed in, and its name there.
 * @param {string} id such as "pumps/P1/min_rest_time"
 */
export function placeOf(id) {
  const steps = id.replace('stages/', 'stage ').replace(/_level\/level$/, '_level').split('/');
  const [first = '', second = ''] = steps;
  /** @type {(group: string, from: number) => {group: string, name: string}} */
  const place = (group, from) => ({ group, name: words(steps.slice(from).join(' ')) });
  if (first === 'pumps') return place(`Pump ${second}`, 2);
  if (first === 'profiles') return place(`Profile ${second}`, 2);
  if (second === 'speed') return place('Speed control', 2);
  return id.startsWith('stages/') ? place('Stages', 0) : place(words(first), 1);
}

/**
 * A name that stands alone.
 * @param {string} id
 */
export function nameOf(id) {
  const { group, name } = placeOf(id);
  return group === 'Stages' || group === 'Control' ? name : `${group}: ${name.toLowerCase()}`;
}

/**
 * A bare number gets the field's unit. Anything else, such as "7 min", is for the station to read.
 * @param {string} typed
 * @param {string} unit
 */
export function withUnit(typed, unit) {
  const text = typed.trim();
  return /^[+−-]?[\d.,]+$/.test(text) ? `${text} ${unit}`.trim() : text;
}

/**
 * A value without the field's unit.
 * @param {string} value
 * @param {string} unit
 */
export function bare(value, unit) {
  return unit && value.endsWith(` ${unit}`) ? value.slice(0, -unit.length - 1) : value;
}

/**
 * To three decimals, since 20 mm is 0.065617 ft. What is sent is never rounded.
 * @param {string} value
 */
export function short(value) {
  return value.replace(/^-?\d+\.\d{4,}/, (digits) => String(Number(Number(digits).toFixed(3))));
}
