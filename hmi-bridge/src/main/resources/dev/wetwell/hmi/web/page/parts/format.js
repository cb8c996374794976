// Numbers, durations and times as people read them.

/** @typedef {{value: any, unit: string, quality: 'good' | 'uncertain' | 'bad', time: string}} Point */

/** Stands where a value is not known. */
export const UNKNOWN = '—';

/** @type {Record<string, number | undefined>} */
const DECIMALS = { m: 2, ft: 2, gpm: 0, ft3: 0, gal: 0, L: 0, '%': 0 };

/** Volumes so large that a day's pumping may be a small part of one. */
const LARGE = new Set(['ML', 'kgal', 'Mgal', 'acre-ft']);

/**
 * The value of a point, or null if it is missing or bad.
 * @param {Point | undefined} point
 */
export function known(point) {
  return point && point.quality !== 'bad' ? point.value : null;
}

/**
 * @param {number | null | undefined} value
 * @param {number} [decimals]
 */
export function number(value, decimals = 0) {
  if (value == null || !Number.isFinite(value)) return UNKNOWN;
  const rounded = Number(value.toFixed(decimals)) || 0;
  return rounded.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/**
 * As in "1.25 m".
 * @param {number | null | undefined} value
 * @param {string} unit
 * @param {number} [decimals]
 */
export function quantity(value, unit, decimals) {
  if (value == null || !Number.isFinite(value)) return UNKNOWN;
  const plain = Math.abs(value) >= 100 || (unit === '' && Number.isInteger(value));
  const digits = number(value, decimals ?? (LARGE.has(unit) ? decimalsForThreeDigits(value) : DECIMALS[unit]) ?? (plain ? 0 : 1));
  return `${digits} ${unit.replace(/^(m|ft)3/, '$1³')}`.trim();
}

/** @param {number} value */
function decimalsForThreeDigits(value) {
  return value === 0 ? 0 : Math.min(6, Math.max(0, 2 - Math.floor(Math.log10(Math.abs(value)))));
}

/**
 * A volume that is never shown as nothing, however small.
 * @param {number} value more than 0
 * @param {string} unit
 */
export function someVolume(value, unit) {
  const decimals = LARGE.has(unit) ? decimalsForThreeDigits(value) : value < 100 ? 1 : 0;
  const least = 10 ** -decimals;
  return value < least ? `< ${quantity(least, unit, decimals)}` : quantity(value, unit, decimals);
}

/**
 * Run time. Under an hour it is in minutes and seconds, which tenths of an hour would hide.
 * @param {number | null | undefined} count
 */
export function hours(count) {
  return count != null && count < 1 ? duration(count * 3600) : quantity(count, 'h');
}

/**
 * A point with its unit. An uncertain number is marked, and a bad one is not shown.
 * @param {Point | undefined} point
 */
export function reading(point) {
  const value = known(point);
  if (!point || value === null) return UNKNOWN;
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value !== 'number') return String(value);
  return (point.quality === 'uncertain' ? '≈ ' : '') + (point.unit === 'h' ? hours(value) : quantity(value, point.unit));
}

/**
 * In its two largest units, as in "2 h 5 min".
 * @param {number | null | undefined} seconds
 */
export function duration(seconds) {
  if (seconds == null || !Number.isFinite(seconds)) return UNKNOWN;
  const whole = Math.max(0, Math.round(seconds));
  const counts = [whole / 86400, (whole / 3600) % 24, (whole / 60) % 60, whole % 60].map(Math.floor);
  const first = counts.findIndex((count) => count > 0);
  if (first < 0) return '0 s';
  return ['d', 'h', 'min', 's']
    .flatMap((unit, place) => (counts[place] && place <= first + 1 ? [`${counts[place]} ${unit}`] : []))
    .join(' ');
}

/** @type {Map<string, (moment: Date) => string>} */
const clocks = new Map();

/**
 * As in "2026-01-31 08:00:05".
 * @param {string | number | Date} moment a number is in milliseconds
 * @param {string} zone the station's `time_zone`
 */
export function dateTime(moment, zone) {
  const date = new Date(moment);
  if (Number.isNaN(date.getTime())) return UNKNOWN;
  const clock = clocks.get(zone) ?? clockOf(zone);
  clocks.set(zone, clock);
  return clock(date);
}

/**
 * As in "08:00:05".
 * @param {string | number | Date} moment
 * @param {string} zone
 */
export function timeOfDay(moment, zone) {
  return dateTime(moment, zone).replace(/^\S+ /, '');
}

/**
 * Makes "held_out" into "Held out".
 * @param {string} key
 */
export function words(key) {
  return key.charAt(0).toUpperCase() + key.slice(1).replaceAll('_', ' ');
}

/**
 * @param {string} zone
 * @returns {(moment: Date) => string}
 */
function clockOf(zone) {
  try {
    // Swedish dates are those of ISO 8601.
    return new Intl.DateTimeFormat('sv-SE', { timeZone: zone, dateStyle: 'short', timeStyle: 'medium' }).format;
  } catch {
    // Browsers do not all know a zone that is a bare offset.
    const offset = /([+-])(\d\d):(\d\d)/.exec(zone);
    const minutes = offset ? Number(`${offset[1]}1`) * (Number(offset[2]) * 60 + Number(offset[3])) : 0;
    const suffix = offset || zone === 'Z' ? '' : ' UTC';
    return (moment) => new Date(moment.getTime() + minutes * 60_000).toISOString().slice(0, 19).replace('T', ' ') + suffix;
  }
}
