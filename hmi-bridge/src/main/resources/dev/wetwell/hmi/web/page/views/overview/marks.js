// The elevations that matter in the well, and where their labels go.
import { known, number } from '../../parts/format.js';

/** @typedef {import('../../types.js').App} App */

/**
 * @typedef {object} Mark
 * @property {string} name
 * @property {number} at
 * @property {'start' | 'stop' | 'limit' | 'float'} kind
 * @property {string | null} [priority] of its alarm, while that is active
 * @property {boolean | null} [wet] of a float; null where it cannot be read
 */

/**
 * Where pumps start and stop under the profile in force. A station on floats alone shows its floats.
 * @param {App} app
 * @returns {Mark[]}
 */
export function switchPoints({ station, points }) {
  if (!station.sensors.length) return [];
  /** @type {Mark[]} */
  const marks = [];
  for (const kind of /** @type {const} */ (['start', 'stop'])) {
    const word = kind === 'start' ? 'Start' : 'Stop';
    /** @type {Map<string, {at: number, stages: number[]}>} */
    const shared = new Map();
    for (let stage = 1; stage <= station.stages; stage++) {
      const at = known(points.get(`stages/${stage}/${kind}_in_force`) ?? points.get(`stages/${stage}/${kind}`));
      if (at !== null) shared.set(number(at, 2), { at, stages: [...(shared.get(number(at, 2))?.stages ?? []), stage] });
    }
    for (const { at, stages } of shared.values()) {
      marks.push({ kind, at, name: stages.length === station.stages ? word : `${word} ${listed(stages)}` });
    }
    for (const pump of station.pumps) {
      const at = known(points.get(`pumps/${pump.id}/${kind}_level`));
      if (at !== null) marks.push({ kind, at, name: `${word} ${pump.id}` });
    }
  }
  return marks;
}

/**
 * @param {App} app
 * @returns {Mark[]}
 */
export function limits({ station, points }) {
  /** @type {[string, number | null, string?][]} */
  const all = [['Overflow', station.well.overflow, 'overflow'], ['Design high', station.well.design_high_water]];
  if (station.sensors.length) {
    all.push(
      ['High alarm', known(points.get('alarms/high_level/level')), 'high_level'],
      ['Held at', known(points.get('control/speed/level'))],
      ['Low alarm', known(points.get('alarms/low_level/level')), 'low_level'],
      ['Cut-off', known(points.get('control/low_cutoff'))]);
  }
  return all.flatMap(([name, at, alarm]) => (at === null ? [] : [{ kind: 'limit', name, at, priority: alarm ? raised(points, alarm) : null }]));
}

/**
 * Lowest first.
 * @param {App} app
 * @returns {Mark[]}
 */
export function floats({ station, points }) {
  return station.floats.map(({ id, at, role }) => ({
    kind: 'float',
    name: id,
    at,
    wet: known(points.get(`floats/${id}/wet`)),
    priority: role === 'high' ? raised(points, 'high_float') : null,
  }));
}

/**
 * Moves labels as little as will keep them apart and between the ends. They keep their order.
 * @param {number[]} wanted ascending
 * @param {number} gap
 * @param {number} first
 * @param {number} last
 */
export function spread(wanted, gap, first, last) {
  /** @type {{start: number, count: number}[]} runs of labels that touch */
  const runs = [];
  for (const place of wanted) {
    const run = { start: place, count: 1 };
    for (let before = runs.at(-1); before && before.start + before.count * gap > run.start; before = runs.at(-1)) {
      runs.pop();
      run.start = (before.start * before.count + (run.start - before.count * gap) * run.count) / (before.count + run.count);
      run.count += before.count;
    }
    runs.push(run);
  }
  return runs
    .flatMap(({ start, count }) => Array.from({ length: count }, (_, place) => start + place * gap))
    .map((place, index) => Math.min(Math.max(place, first + index * gap), last - (wanted.length - 1 - index) * gap));
}

/**
 * @param {App['points']} points
 * @param {string} alarm
 */
function raised(points, alarm) {
  return known(points.get(`alarms/${alarm}/active`)) ? known(points.get(`alarms/${alarm}/priority`)) : null;
}

/** @param {number[]} stages ascending */
function listed(stages) {
  const last = stages[stages.length - 1];
  return stages.length > 2 && last - stages[0] === stages.length - 1 ? `${stages[0]}–${last}` : stages.join(',');
}
