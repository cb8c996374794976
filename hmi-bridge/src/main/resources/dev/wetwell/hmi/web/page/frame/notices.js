// The bars under the header, which say on every view that the station is not in its ordinary service.
import { el } from '../parts/dom.js';
import { floatTestNotice } from './notices/float-test.js';
import { maintenanceNotice } from './notices/maintenance.js';
import { simulationNotice } from './notices/simulation.js';

/** @typedef {import('../types.js').App} App */
/** @typedef {{element: HTMLElement, update: () => void}} Notice it hides its element while it has nothing to say */

/** @type {((app: App) => Notice)[]} */
const NOTICES = [
  maintenanceNotice,
  simulationNotice,
  floatTestNotice,
];

/**
 * @param {App} app
 * @returns {Notice}
 */
export function notices(app) {
  const each = NOTICES.map((make) => make(app));
  return {
    element: el('div', { id: 'notices', role: 'status' }, each.map((notice) => notice.element)),
    update: () => each.forEach((notice) => notice.update()),
  };
}
