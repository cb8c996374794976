// A chart's time axis, on the station's clock.
import { dateTime } from './format.js';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/**
 * A date whose local fields read as the station's clock did, which is how uPlot places its ticks.
 * @param {number} time
 * @param {string} zone
 */
export function stationDate(time, zone) {
  const date = new Date(dateTime(time, zone).slice(0, 19).replace(' ', 'T'));
  date.setMilliseconds(new Date(time).getMilliseconds());
  return date;
}

/**
 * @param {number} time
 * @param {number} step from one tick to the next
 * @param {string | undefined} zone without one, times are ms from a start
 */
export function tickLabel(time, step, zone) {
  if (!zone) return elapsed(time, step);
  const [date, clock] = dateTime(time, zone).split(' ');
  const [year, month, day] = date.split('-').map(Number);
  if (step >= 28 * DAY) return month === 1 ? String(year) : MONTHS[month - 1];
  if (step >= DAY || clock === '00:00:00') return `${day} ${MONTHS[month - 1]}`;
  return step < MINUTE ? clock : clock.slice(0, 5);
}

/**
 * @param {number} ms
 * @param {number} step
 */
function elapsed(ms, step) {
  if (step >= DAY) return `${Math.round(ms / DAY)} d`;
  if (step >= 60 * MINUTE) return `${Math.round(ms / (60 * MINUTE))} h`;
  return step >= MINUTE ? `${Math.round(ms / MINUTE)} min` : `${Math.round(ms / 1000)} s`;
}
