// A pump as people call it. Programs go on knowing it by its id.
import { known } from './format.js';

/** @typedef {import('../types.js').App} App */

/**
 * Empty where it has none.
 * @param {App} app
 * @param {string} id
 * @returns {string}
 */
export function pumpName(app, id) {
  const name = known(app.points.get(`pumps/${id}/name`)) ?? app.station.pumps.find((pump) => pump.id === id)?.name ?? '';
  return name === id ? '' : name;
}

/**
 * As in "P1 (North)", or "P1".
 * @param {App} app
 * @param {string} id
 */
export function pumpLabel(app, id) {
  const name = pumpName(app, id);
  return name ? `${id} (${name})` : id;
}
