// A rehearsal's figures, side by side.
import { el } from '../../parts/dom.js';
import { dateTime, duration, number, quantity, someVolume } from '../../parts/format.js';

/** @typedef {import('./types.js').Result} Result */
/** @typedef {import('./types.js').Side} Side */

/**
 * @param {Result} result
 * @param {boolean} edited without edits the two sides are the same, and one is shown
 * @param {boolean} named whether the station has profiles to name
 * @param {string} zone
 */
export function comparison(result, edited, named, zone) {
  const { units } = result;
  const sides = edited ? [result.in_force, result.proposed] : [result.in_force];

  /**
   * @param {string} title
   * @param {(side: Side) => string} figure
   * @param {(side: Side) => string | false} [warning]
   */
  const row = (title, figure, warning) => el('tr', {}, el('th', { scope: 'row' }, title), sides.map((side) => {
    const words = warning?.(side);
    return el('td', {}, figure(side), words && el('span', { class: 'problem' }, words));
  }));
  const head = () => el('thead', {}, el('tr', {}, el('td', { class: 'note' }, named && `Profile ${result.profile}`), el('th', { scope: 'col' }, 'Present'), edited && el('th', { scope: 'col' }, 'Proposed')));

  return [
    el('h3', {}, result.name),
    el('p', { class: 'note' }, inflowOf(result, zone)),
    el('p', { class: 'verdict', role: 'status' }, edited ? verdicts(result, named).join(' ') : 'With no edits, this shows the present settings alone.'),
    el('table', { class: 'sides' }, head(), el('tbody', {},
      row('The storm finds', (side) => found(side, units.level)),
      row('Starts', (side) => number(side.starts)),
      row('Peak level', (side) => quantity(side.peak_level, units.level), (side) => side.passed_high_water && 'Above high water'),
      row('Spill', (side) => spill(side.spill, units.volume), (side) => side.spill > 0 && 'Overflows'),
      row('Shortest cycle', shortestCycle))),
    el('details', {}, el('summary', {}, 'Starts and running time of each pump'),
      el('table', { class: 'sides' }, head(), el('tbody', {}, result.in_force.pumps.map(({ id }, place) =>
        row(id, ({ pumps }) => `${number(pumps[place]?.starts)} · ${duration(pumps[place]?.run_time_s)}`))))),
  ];
}

/**
 * @param {Result} result
 * @param {string} zone
 */
export function inflowOf({ duration_s: length, began, peak_inflow: peak, inflow_volume: volume, units }, zone) {
  return `${duration(length)}${began ? ` from ${dateTime(began, zone)}` : ''}, peaking at ${quantity(peak, units.flow)}; ${quantity(volume, units.volume)} in all.`;
}

/**
 * What the rehearsal tells of the edits, and what it does not.
 * @param {Result} result
 * @param {boolean} named whether the station has profiles to name
 */
export function verdicts(result, named) {
  // A setpoint that the run never met changes nothing in it, which is no proof that it is harmless.
  const all = [result, ...result.other_profiles];
  const telling = all.filter((each) => JSON.stringify(each.in_force) !== JSON.stringify(each.proposed));
  const leftOut = result.profiles_left_out.map((name) => `The edits to profile ${name} have not been rehearsed, since it was never in force in this run.`);
  if (telling.length === 0 && leftOut.length === 0) {
    const spilt = result.proposed.spill > 0 ? ` It spills ${spill(result.proposed.spill, result.units.volume)} either way.` : '';
    return [`This rehearsal shows nothing of the edits: it ran alike with and without them, and may never have used them.${spilt}`];
  }
  return [...leftOut, ...all.map((each) => (telling.includes(each)
    ? `Rehearsed${named ? ` under profile ${each.profile}` : ''}: ${difference(each, result.units)}`
    : `Under profile ${each.profile} it ran alike with and without the edits, and may never have used them.`))];
}

/**
 * @param {import('./types.js').Comparison} sides
 * @param {Result['units']} units
 */
function difference({ in_force: before, proposed: after }, units) {
  const more = after.starts - before.starts;
  const starts = more === 0 ? 'as many starts' : `${number(Math.abs(more))} ${more > 0 ? 'more' : 'fewer'} start${Math.abs(more) === 1 ? '' : 's'}`;
  // Of the figures as they are shown, so that the sentence agrees with the table.
  const rise = Number(after.peak_level.toFixed(2)) - Number(before.peak_level.toFixed(2));
  const peak = rise === 0 ? 'the same peak' : `a peak ${quantity(Math.abs(rise), units.level)} ${rise > 0 ? 'higher' : 'lower'}`;
  const extra = after.spill - before.spill;
  let spilt = `${spill(Math.abs(extra), units.volume)} ${extra > 0 ? 'more' : 'less'} spill`;
  if (extra === 0) spilt = after.spill > 0 ? 'the same spill' : 'no spill';
  return `${starts}, ${peak}${after.passed_high_water ? ' (above design high water)' : ''}, and ${spilt}.`;
}

/**
 * A small spill must not be rounded to none.
 * @param {number} volume
 * @param {string} unit
 */
function spill(volume, unit) {
  return volume === 0 ? 'None' : someVolume(volume, unit);
}

/**
 * @param {Side} side
 * @param {string} unit
 */
function found({ arrival }, unit) {
  return `${quantity(arrival.level, unit)}${arrival.pumps_running > 0 ? ', pumping' : ''}`;
}

/** @param {Side} side */
function shortestCycle({ pumps }) {
  const cycles = pumps.flatMap((pump) => pump.shortest_cycle_s ?? []);
  return cycles.length > 0 ? duration(Math.min(...cycles)) : 'No second start';
}
